import { applyOverride } from "../../../stubs/overrides";

const override = { file: "m.pyi", find: /^class (A|B):/m, replacement: "class $1(Base):", times: 2 };

test("an override changes every place that it was written for", () => {
  expect(applyOverride("class A: ...\nclass B: ...\n", override)).toBe("class A(Base): ...\nclass B(Base): ...\n");
});

test("an override that would half apply is refused", () => {
  expect(() => applyOverride("class A: ...\nclass B(Other): ...\n", override)).toThrow("1 places in m.pyi, not 2");
});

test("an override that would change more than it was written for is refused", () => {
  expect(() => applyOverride("class A: ...\nclass B: ...\n", { ...override, times: undefined })).toThrow("2 places");
});
