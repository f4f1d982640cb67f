const names = (text) => Object.fromEntries(text.split(" ").map((name) => [name, "readonly"]));
const rules =
  "no-undef no-unused-vars no-unreachable no-redeclare no-var prefer-const eqeqeq curly";

module.exports = [
  {
    languageOptions: {
      sourceType: "script",
      globals: names(
        "document location getComputedStyle matchMedia ResizeObserver console Polyglot",
      ),
    },
    rules: Object.fromEntries(rules.split(" ").map((rule) => [rule, "error"])),
  },
];
