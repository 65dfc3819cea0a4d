// Parses a command's own options with yargs, which is loaded only when one of them is given.
import type { Argv, Options } from "yargs";
import { CommandError } from "../../protocol/errors";

/** What it takes to parse a command's arguments. */
export interface CommandSyntax {
  readonly name: string;
  /** Its own options, as yargs declares them. */
  readonly options: Readonly<Record<string, Options>>;
  /** Whatever is not one of `options` is the checker's, rather than a mistake. */
  readonly takesCheckerFlags?: boolean;
}

/** Options go by their long names, with dashes. */
export class Arguments {
  constructor(
    /** Everything else, in order: positional arguments, and the checker's flags where the command takes them. */
    readonly rest: readonly string[],
    private readonly values: Readonly<Record<string, unknown>>,
  ) {}

  flag(name: string): boolean {
    return Boolean(this.values[name]);
  }

  /** For options of type `string`. The last one given wins. */
  text(name: string): string | undefined {
    return this.list(name)?.at(-1);
  }

  /** For options of type `number` or `count`. */
  number(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !(Number(text) >= 0)) throw new CommandError(`--${name} takes a number of 0 or more`);
    return text === undefined ? undefined : Number(text);
  }

  list(name: string): string[] | undefined {
    const value = this.values[name];
    return value === undefined ? undefined : [value].flat().map(String);
  }

  /** The only positional argument. `what` names it in the complaint. */
  single(what: string): string {
    if (this.rest.length !== 1) throw new CommandError(`expected one ${what}, got ${this.rest.length}`);
    return this.rest[0];
  }

  expectNone(): void {
    if (this.rest.length > 0) throw new CommandError(`unexpected argument ${this.rest[0]}`);
  }
}

export async function newParser(): Promise<Argv> {
  const { default: yargs } = await import("yargs");
  return yargs([])
    .detectLocale(false)
    .version(false)
    .help(false)
    .exitProcess(false)
    .parserConfiguration({
      "boolean-negation": false,
      "camel-case-expansion": false,
      "dot-notation": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .fail((message) => {
      throw new CommandError(message.replace(/\s*\n\s*/g, " "));
    });
}

/** The long name of the command's option that `word` spells, cut to a unique prefix or not. */
function optionNamed(command: CommandSyntax, word: string): string | undefined {
  const names = Object.keys(command.options);
  if (!word.startsWith("--")) return names.find((name) => command.options[name].alias === word[1]);
  const given = word.slice(2).split("=", 1)[0];
  if (names.includes(given)) return given;
  const longer = names.filter((name) => name.startsWith(given));
  return longer.length === 1 ? longer[0] : undefined;
}

const takesValue = ({ type }: Options): boolean => type !== "boolean" && type !== "count";
const isOption = (word: string): boolean => /^-(-|[a-zA-Z])/.test(word);

/** Separates the command's options from the rest, whose order and spelling yargs would not keep. */
function separate(command: CommandSyntax, args: readonly string[]): { own: string[]; rest: string[] } {
  const own: string[] = [];
  const rest: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const word = args[index];
    if (word === "--") return { own, rest: rest.concat(args.slice(index + 1)) };
    const name = isOption(word) ? optionNamed(command, word) : undefined;
    if (name === undefined) {
      if (isOption(word) && !command.takesCheckerFlags)
        throw new CommandError(`"${command.name}" has no option ${word}`);
      rest.push(word);
      continue;
    }
    own.push(word.replace(/^--[^=]+/, `--${name}`));
    const option = command.options[name];
    if (!takesValue(option)) continue;
    let wanted = option.array ? args.length : Number(!word.includes("="));
    for (; wanted > 0 && index + 1 < args.length && !isOption(args[index + 1]); wanted--) own.push(args[++index]);
  }
  return { own, rest };
}

/** Throws `CommandError`. */
export async function parseArguments(command: CommandSyntax, args: readonly string[]): Promise<Arguments> {
  const { own, rest } = separate(command, args);
  if (own.length === 0) return new Arguments(rest, {});
  const parser = (await newParser()).strict();
  for (const [name, option] of Object.entries(command.options)) {
    parser.option(name, { requiresArg: takesValue(option) && !option.array, ...option, choices: undefined });
  }
  const parsed = new Arguments(rest, parser.parseSync(own));
  for (const [name, { choices }] of Object.entries(command.options)) {
    const wrong = choices && parsed.list(name)?.find((value) => !choices.includes(value));
    if (wrong !== undefined) throw new CommandError(`--${name} takes one of ${choices?.join(", ")}, not "${wrong}"`);
  }
  return parsed;
}
