// Codes for projects that are compiled with mypyc.
import type { Explanations } from "./explanation";

export const MYPYC_EXPLANATIONS = {
  mypyc: {
    summary: "mypyc 2.3.1 would refuse to compile this",
    advice:
      "Reported in the targets where the mypyc setting is on. simmer compiles nothing: it applies mypyc's rules to the " +
      "source. As in mypyc, an ignore comment does not hide the error. Write what the message suggests, or leave the " +
      "module uncompiled.",
    flag: "--mypyc",
    failing: "def half(count: int) -> float:\n    share: float = 1\n    return share / count",
    fix: ["= 1\n", "= 1.0\n"],
  },
  "mypyc-runtime": {
    summary: "This compiles with mypyc, and then fails or does nothing when it runs",
    advice:
      "Covers assigning to a method of a native class, an uncompiled subclass of a native class that allows none, " +
      'a class variable set through an instance, and a test for "__main__". The mypyc setting says which targets are ' +
      "compiled. simmer compiles and runs nothing.",
    failing: '# mypy: mypyc\ndef main() -> None: ...\nif __name__ == "__main__":\n    main()',
    fix: ['\nif __name__ == "__main__":\n    main()', ""],
  },
} satisfies Explanations;
