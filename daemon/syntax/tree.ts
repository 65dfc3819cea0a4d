// The syntax tree. Nodes are plain immutable data and carry no semantic facts, so one tree can serve many programs.
// Offsets count UTF-16 units of `SourceTree.text`; `end` is exclusive. Spans agree with Python's `ast`.

export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Node<Kind extends string> extends Span {
  readonly kind: Kind;
}

// Expressions

/** `id` is NFKC-normalised and interned. Also stands for the names of definitions, attributes and keywords. */
export interface Name extends Node<"Name"> {
  readonly id: string;
}
/** `value` is a bigint only beyond the safe integers. */
export interface Int extends Node<"Int"> {
  readonly value: number | bigint;
}
export interface Float extends Node<"Float"> {
  readonly value: number;
}
export interface Imaginary extends Node<"Imaginary"> {
  readonly value: number;
}
/** Adjacent literals are joined. */
export interface Str extends Node<"Str"> {
  readonly value: string;
}
/** One character of `value` per byte. */
export interface Bytes extends Node<"Bytes"> {
  readonly value: string;
}
export interface Bool extends Node<"Bool"> {
  readonly value: boolean;
}
export type NoneLiteral = Node<"None">;
export type Ellipsis = Node<"Ellipsis">;
/** An f-string or t-string, with any literals joined to it. Only the replacement fields are kept. */
export interface FString extends Node<"FString"> {
  readonly isTemplate: boolean;
  /** Its value, where it has no fields. */
  readonly text: string | undefined;
  readonly fields: readonly FormatField[];
}
export interface FormatField extends Node<"FormatField"> {
  readonly value: Expression;
  readonly conversion: "r" | "s" | "a" | undefined;
  readonly hasSpec: boolean;
  readonly specFields: readonly FormatField[];
}
export interface Attribute extends Node<"Attribute"> {
  readonly object: Expression;
  readonly name: Name;
}
/** `x[*a]` and `x[a, b]` have a Tuple as their index. */
export interface Subscript extends Node<"Subscript"> {
  readonly object: Expression;
  readonly index: Expression;
}
export interface Slice extends Node<"Slice"> {
  readonly lower: Expression | undefined;
  readonly upper: Expression | undefined;
  readonly step: Expression | undefined;
}
/** Arguments are in written order. */
export interface Call extends Node<"Call"> {
  readonly callee: Expression;
  readonly args: readonly Argument[];
}
export type ArgumentForm = "positional" | "keyword" | "*" | "**";
export interface Argument extends Node<"Argument"> {
  readonly form: ArgumentForm;
  readonly name: Name | undefined;
  readonly value: Expression;
}
export type UnaryOperator = "-" | "+" | "~" | "not";
export interface Unary extends Node<"Unary"> {
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}
export type BinaryOperator = "+" | "-" | "*" | "/" | "//" | "%" | "**" | "@" | "&" | "|" | "^" | "<<" | ">>";
export interface Binary extends Node<"Binary"> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}
/** `a or b or c` nests to the right, which is how its type and its narrowing compose. */
export interface Logical extends Node<"Logical"> {
  readonly operator: "and" | "or";
  readonly left: Expression;
  readonly right: Expression;
}
export type CompareOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "is" | "is not" | "in" | "not in";
export interface Compare extends Node<"Compare"> {
  readonly operators: readonly CompareOperator[];
  readonly operands: readonly Expression[];
}
export interface Conditional extends Node<"Conditional"> {
  readonly test: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}
export interface Walrus extends Node<"Walrus"> {
  readonly target: Name;
  readonly value: Expression;
}
export interface Lambda extends Node<"Lambda"> {
  readonly parameters: readonly Parameter[];
  readonly body: Expression;
  readonly isGenerator: boolean;
}
export interface Tuple extends Node<"Tuple"> {
  readonly items: readonly Expression[];
  readonly parenthesized: boolean;
}
export interface List extends Node<"List"> {
  readonly items: readonly Expression[];
}
export interface SetDisplay extends Node<"Set"> {
  readonly items: readonly Expression[];
}
export interface Dict extends Node<"Dict"> {
  readonly entries: readonly DictEntry[];
}
/** No key means `**value`. */
export interface DictEntry extends Node<"DictEntry"> {
  readonly key: Expression | undefined;
  readonly value: Expression;
}
export interface Comprehension extends Node<"Comprehension"> {
  readonly form: "list" | "set" | "dict" | "generator";
  /** Present in the dict form, where `element` is the value. */
  readonly key: Expression | undefined;
  readonly element: Expression;
  readonly clauses: readonly ForClause[];
}
export interface ForClause extends Node<"ForClause"> {
  readonly isAsync: boolean;
  readonly target: Expression;
  readonly iterable: Expression;
  readonly conditions: readonly Expression[];
}
export interface Starred extends Node<"Starred"> {
  readonly value: Expression;
}
export interface Await extends Node<"Await"> {
  readonly value: Expression;
}
export interface Yield extends Node<"Yield"> {
  readonly value: Expression | undefined;
}
export interface YieldFrom extends Node<"YieldFrom"> {
  readonly value: Expression;
}
/** Stands where an expression could not be read. Its syntax error is already reported. */
export type InvalidExpression = Node<"InvalidExpression">;

export type Expression =
  | Name
  | Int
  | Float
  | Imaginary
  | Str
  | Bytes
  | Bool
  | NoneLiteral
  | Ellipsis
  | FString
  | Attribute
  | Subscript
  | Slice
  | Call
  | Unary
  | Binary
  | Logical
  | Compare
  | Conditional
  | Walrus
  | Lambda
  | Tuple
  | List
  | SetDisplay
  | Dict
  | Comprehension
  | Starred
  | Await
  | Yield
  | YieldFrom
  | InvalidExpression;

// Patterns

/** A literal, `None`, `True`, `False` or a dotted name. */
export interface ValuePattern extends Node<"ValuePattern"> {
  readonly value: Expression;
}
/** `pattern as name`, a bare capture, or `_` with neither. */
export interface AsPattern extends Node<"AsPattern"> {
  readonly pattern: Pattern | undefined;
  readonly name: Name | undefined;
}
export interface OrPattern extends Node<"OrPattern"> {
  readonly alternatives: readonly Pattern[];
}
export interface SequencePattern extends Node<"SequencePattern"> {
  readonly items: readonly Pattern[];
}
export interface StarPattern extends Node<"StarPattern"> {
  readonly name: Name | undefined;
}
export interface MappingPattern extends Node<"MappingPattern"> {
  readonly keys: readonly Expression[];
  readonly values: readonly Pattern[];
  readonly rest: Name | undefined;
}
export interface ClassPattern extends Node<"ClassPattern"> {
  readonly class: Expression;
  readonly positional: readonly Pattern[];
  readonly keywords: readonly Name[];
  readonly keywordPatterns: readonly Pattern[];
}
export type Pattern =
  ValuePattern | AsPattern | OrPattern | SequencePattern | StarPattern | MappingPattern | ClassPattern;

// Statements

export type Block = readonly Statement[];

export interface ExpressionStatement extends Node<"ExpressionStatement"> {
  readonly value: Expression;
}
/** `a = b = value`, `a: annotation` or `a: annotation = value`. A `# type:` comment becomes the annotation. */
export interface Assign extends Node<"Assign"> {
  readonly targets: readonly Expression[];
  readonly annotation: Expression | undefined;
  readonly annotationIsComment: boolean;
  readonly value: Expression | undefined;
}
export interface AugmentedAssign extends Node<"AugmentedAssign"> {
  readonly target: Expression;
  readonly operator: BinaryOperator;
  readonly value: Expression;
}
export interface TypeAlias extends Node<"TypeAlias"> {
  readonly name: Name;
  readonly typeParameters: readonly TypeParameter[];
  readonly value: Expression;
}
export interface Return extends Node<"Return"> {
  readonly value: Expression | undefined;
}
export interface Raise extends Node<"Raise"> {
  readonly exception: Expression | undefined;
  readonly cause: Expression | undefined;
}
export interface Assert extends Node<"Assert"> {
  readonly test: Expression;
  readonly message: Expression | undefined;
}
export interface Delete extends Node<"Delete"> {
  readonly targets: readonly Expression[];
}
export type Pass = Node<"Pass">;
export type Break = Node<"Break">;
export type Continue = Node<"Continue">;
export interface Global extends Node<"Global"> {
  readonly names: readonly Name[];
}
export interface Nonlocal extends Node<"Nonlocal"> {
  readonly names: readonly Name[];
}
/** `path` is the dotted module name after `import`, or the one name after `from ... import`. */
export interface ImportItem extends Node<"ImportItem"> {
  readonly path: readonly Name[];
  readonly alias: Name | undefined;
}
export interface Import extends Node<"Import"> {
  readonly items: readonly ImportItem[];
}
export interface ImportFrom extends Node<"ImportFrom"> {
  /** The number of leading dots. */
  readonly level: number;
  readonly module: readonly Name[];
  readonly isStar: boolean;
  readonly items: readonly ImportItem[];
}
/** `if` and each `elif` are branches of one node, so that a long chain needs no deep recursion. */
export interface If extends Node<"If"> {
  readonly branches: readonly IfBranch[];
  readonly orElse: Block;
}
export interface IfBranch extends Node<"IfBranch"> {
  readonly test: Expression;
  readonly body: Block;
}
export interface While extends Node<"While"> {
  readonly test: Expression;
  readonly body: Block;
  readonly orElse: Block;
}
export interface For extends Node<"For"> {
  readonly isAsync: boolean;
  readonly target: Expression;
  readonly typeComment: Expression | undefined;
  readonly iterable: Expression;
  readonly body: Block;
  readonly orElse: Block;
}
export interface With extends Node<"With"> {
  readonly isAsync: boolean;
  readonly items: readonly WithItem[];
  readonly typeComment: Expression | undefined;
  readonly body: Block;
}
export interface WithItem extends Node<"WithItem"> {
  readonly manager: Expression;
  readonly target: Expression | undefined;
}
export interface Try extends Node<"Try"> {
  readonly isStar: boolean;
  readonly body: Block;
  readonly handlers: readonly ExceptHandler[];
  readonly orElse: Block;
  readonly finalBody: Block;
}
export interface ExceptHandler extends Node<"ExceptHandler"> {
  readonly type: Expression | undefined;
  readonly name: Name | undefined;
  readonly body: Block;
}
export interface Match extends Node<"Match"> {
  readonly subject: Expression;
  readonly cases: readonly MatchCase[];
}
export interface MatchCase extends Node<"MatchCase"> {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly body: Block;
}

export type ParameterKind = "positional-only" | "standard" | "*args" | "keyword-only" | "**kwargs";
export interface Parameter extends Node<"Parameter"> {
  readonly parameterKind: ParameterKind;
  readonly name: Name;
  /** Written, or taken from a type comment. `*args: *Ts` has a Starred. */
  readonly annotation: Expression | undefined;
  readonly default: Expression | undefined;
}
export type TypeParameterKind = "TypeVar" | "ParamSpec" | "TypeVarTuple";
export interface TypeParameter extends Node<"TypeParameter"> {
  readonly parameterKind: TypeParameterKind;
  readonly name: Name;
  readonly bound: Expression | undefined;
  readonly default: Expression | undefined;
}

interface Definition<Kind extends string> extends Node<Kind> {
  /** Where the first decorator's `@` stands. `start` is at the keyword, as in Python's `ast`. */
  readonly headerStart: number;
  /** Just past the colon, or past a function's signature comment. */
  readonly headerEnd: number;
  readonly decorators: readonly Expression[];
  readonly name: Name;
  readonly typeParameters: readonly TypeParameter[];
  readonly body: Block;
}
export interface FunctionDef extends Definition<"FunctionDef"> {
  readonly isAsync: boolean;
  readonly parameters: readonly Parameter[];
  /** Written, or taken from a type comment. */
  readonly returns: Expression | undefined;
  readonly annotationsAreComments: boolean;
  /** Its own body holds a `yield`. */
  readonly isGenerator: boolean;
}
export interface ClassDef extends Definition<"ClassDef"> {
  readonly args: readonly Argument[];
}
/** A statement that could not be read. `binds` are names that it seems to define, so that their uses cause no further errors. */
export interface InvalidStatement extends Node<"InvalidStatement"> {
  readonly binds: readonly Name[];
}

export type Statement =
  | ExpressionStatement
  | Assign
  | AugmentedAssign
  | TypeAlias
  | Return
  | Raise
  | Assert
  | Delete
  | Pass
  | Break
  | Continue
  | Global
  | Nonlocal
  | Import
  | ImportFrom
  | If
  | While
  | For
  | With
  | Try
  | Match
  | FunctionDef
  | ClassDef
  | InvalidStatement;

export type AnyNode =
  | Expression
  | Statement
  | Pattern
  | Argument
  | FormatField
  | DictEntry
  | ForClause
  | ImportItem
  | IfBranch
  | WithItem
  | ExceptHandler
  | MatchCase
  | Parameter
  | TypeParameter;

// Files

export interface SyntaxProblem extends Span {
  readonly message: string;
  /** The fault is in a `# type:` comment, so Python itself would run the file. */
  readonly isInComment?: boolean;
}

/** `# type: ignore[codes]`. `codes` is empty for a bare one. */
export interface IgnoreComment extends Span {
  readonly codes: readonly string[];
}

export interface SourceTree {
  /** Line ends are already `\n`. */
  readonly text: string;
  readonly body: Block;
  readonly problems: readonly SyntaxProblem[];
  readonly ignoreComments: readonly IgnoreComment[];
  /**
   * Each logical line's start (its first token) and end (its last token, or its type comment), as pairs in order.
   * A signature comment on a line of its own extends the `def` line. Every node lies within these lines.
   */
  readonly logicalLines: Int32Array;
  /** Every import statement at any depth, in order. */
  readonly imports: readonly (Import | ImportFrom)[];
  /** Where each `:=` stands, in order, so that binding names need not walk other expressions. */
  readonly walrusOffsets: readonly number[];
  /** Where each cell of a notebook starts. Empty for any other file. */
  readonly cellStarts: readonly number[];
}
