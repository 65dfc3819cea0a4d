// The kinds of token, and the character codes that the scanner tells them by.

import type { BinaryOperator } from "./tree";

export enum Token {
  End,
  Newline,
  /** Text that is no token. `Scanner.value` says why. */
  Invalid,
  // What can start an expression, from `Name` to `Star`.
  Name,
  Number,
  String,
  OpenParen,
  OpenBracket,
  OpenBrace,
  Ellipsis,
  None,
  True,
  False,
  Not,
  Lambda,
  Await,
  Tilde,
  // The binary operators, in the order of `BINARY_OPERATORS`.
  Plus,
  Minus,
  Star,
  Slash,
  DoubleSlash,
  Percent,
  At,
  Ampersand,
  Bar,
  Caret,
  LeftShift,
  RightShift,
  DoubleStar,
  // The comparisons, but for `not in`.
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Is,
  In,
  CloseParen,
  CloseBracket,
  CloseBrace,
  Comma,
  Colon,
  Semicolon,
  Dot,
  Arrow,
  Assign,
  AugmentedAssign,
  Walrus,
  Bang,
  And,
  Or,
  As,
  Async,
  Else,
  For,
  From,
  If,
  Yield,
  // Keywords that never start a line inside brackets, from here to the end.
  Assert,
  Break,
  Class,
  Continue,
  Def,
  Del,
  Elif,
  Except,
  Finally,
  Global,
  Import,
  Nonlocal,
  Pass,
  Raise,
  Return,
  Try,
  While,
  With,
}

/** Indexed by the distance from `Token.Plus`. */
export const BINARY_OPERATORS: readonly BinaryOperator[] = [
  "+",
  "-",
  "*",
  "/",
  "//",
  "%",
  "@",
  "&",
  "|",
  "^",
  "<<",
  ">>",
  "**",
];

export const KEYWORDS: ReadonlyMap<string, Token> = new Map([
  ["None", Token.None],
  ["True", Token.True],
  ["False", Token.False],
  ["not", Token.Not],
  ["lambda", Token.Lambda],
  ["await", Token.Await],
  ["is", Token.Is],
  ["in", Token.In],
  ["and", Token.And],
  ["or", Token.Or],
  ["as", Token.As],
  ["async", Token.Async],
  ["else", Token.Else],
  ["for", Token.For],
  ["from", Token.From],
  ["if", Token.If],
  ["yield", Token.Yield],
  ["assert", Token.Assert],
  ["break", Token.Break],
  ["class", Token.Class],
  ["continue", Token.Continue],
  ["def", Token.Def],
  ["del", Token.Del],
  ["elif", Token.Elif],
  ["except", Token.Except],
  ["finally", Token.Finally],
  ["global", Token.Global],
  ["import", Token.Import],
  ["nonlocal", Token.Nonlocal],
  ["pass", Token.Pass],
  ["raise", Token.Raise],
  ["return", Token.Return],
  ["try", Token.Try],
  ["while", Token.While],
  ["with", Token.With],
]);

export function startsExpression(token: Token): boolean {
  return token >= Token.Name && token <= Token.Star;
}

export function isOpeningBracket(token: Token): boolean {
  return token >= Token.OpenParen && token <= Token.OpenBrace;
}

export function isClosingBracket(token: Token): boolean {
  return token >= Token.CloseParen && token <= Token.CloseBrace;
}

/** An enum, because the bundler inlines its members and a `switch` on them becomes a jump table. */
export enum Char {
  Nul = 0,
  Tab = 9,
  Newline = 10,
  FormFeed = 12,
  Space = 32,
  Bang = 33,
  DoubleQuote = 34,
  Hash = 35,
  Percent = 37,
  Ampersand = 38,
  Quote = 39,
  OpenParen = 40,
  CloseParen = 41,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equal = 61,
  Greater = 62,
  At = 64,
  UpperN = 78,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  Caret = 94,
  Underscore = 95,
  LowerA = 97,
  LowerT = 116,
  LowerZ = 122,
  OpenBrace = 123,
  Bar = 124,
  CloseBrace = 125,
  Tilde = 126,
  FirstNonAscii = 128,
}

/** A letter, digit or underscore of ASCII. */
export function isWordCode(code: number): boolean {
  const lower = code | 32;
  return (
    (lower >= Char.LowerA && lower <= Char.LowerZ) ||
    code === Char.Underscore ||
    (code >= Char.Zero && code <= Char.Nine)
  );
}
