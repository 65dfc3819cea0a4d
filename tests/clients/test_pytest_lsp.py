"""pytest-lsp reads each answer into the protocol's types, and warns of what the client's capabilities do not allow."""

import asyncio

import pytest
import pytest_asyncio
from lsprotocol import types
from pytest_lsp import client_capabilities, make_test_lsp_client

pytestmark = [pytest.mark.asyncio, pytest.mark.filterwarnings("error::pytest_lsp.LspSpecificationWarning")]


@pytest_asyncio.fixture(params=["visual-studio-code", "neovim", "emacs"])
async def client(request, project):
    client = make_test_lsp_client()
    for refresh in (types.WORKSPACE_INLAY_HINT_REFRESH, types.WORKSPACE_SEMANTIC_TOKENS_REFRESH):
        client.feature(refresh)(lambda params: None)
    await client.start_io("simmer", "lsp", "--stdio")
    params = types.InitializeParams(
        capabilities=client_capabilities(request.param),
        workspace_folders=[types.WorkspaceFolder(project.as_uri(), "project")],
        initialization_options={"pullDiagnostics": False},
    )
    await client.initialize_session(params)
    yield client
    await client.shutdown_session()
    await client.stop()


async def codes_become(client, uri, wanted):
    for _ in range(2400):
        if uri in client.diagnostics and [one.code for one in client.diagnostics[uri]] == wanted:
            return
        await asyncio.sleep(0.025)
    pytest.fail(f"the diagnostics stayed {client.diagnostics.get(uri)}")


async def test_a_session(client, project):
    main, lib = (project / "main.py").as_uri(), (project / "lib.py").as_uri()
    document = types.TextDocumentIdentifier(main)
    await codes_become(client, main, ["arg-type"])

    text = "from lib import total\n\ntotal(3).bit_length()\n"
    client.text_document_did_open(types.DidOpenTextDocumentParams(types.TextDocumentItem(main, "python", 1, text)))
    await codes_become(client, main, [])

    def at(column, **more):
        return {"text_document": document, "position": types.Position(2, column), **more}

    hover = await client.text_document_hover_async(types.HoverParams(**at(1)))
    assert "Adds up." in hover.contents.value
    [definition] = await client.text_document_definition_async(types.DefinitionParams(**at(1)))
    assert (definition.target_uri if isinstance(definition, types.LocationLink) else definition.uri) == lib
    context = types.ReferenceContext(include_declaration=True)
    assert len(await client.text_document_references_async(types.ReferenceParams(**at(1, context=context)))) == 3
    signature = await client.text_document_signature_help_async(types.SignatureHelpParams(**at(6)))
    assert "count: int" in signature.signatures[0].label
    completion = await client.text_document_completion_async(types.CompletionParams(**at(9)))
    [item] = [item for item in completion.items if item.label == "bit_length"]
    assert (await client.completion_item_resolve_async(item)).label == "bit_length"
    edit = await client.text_document_rename_async(types.RenameParams(**at(1, new_name="count_all")))
    assert len(edit.document_changes or edit.changes) == 2
    assert await client.text_document_document_symbol_async(types.DocumentSymbolParams(types.TextDocumentIdentifier(lib)))
    whole = types.Range(types.Position(0, 0), types.Position(3, 0))
    assert await client.text_document_inlay_hint_async(types.InlayHintParams(document, whole))
    assert (await client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(document))).data
    assert client.messages == []
