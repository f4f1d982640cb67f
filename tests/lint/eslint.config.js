// Names are left to the type checker, which web/test runs.
const rules = "no-unused-vars no-unreachable no-redeclare no-var prefer-const eqeqeq curly";

module.exports = [
  { rules: Object.fromEntries(rules.split(" ").map((rule) => [rule, "error"])) },
  {
    files: ["examples/**"],
    languageOptions: { globals: { console: "readonly", Polyglot: "readonly" } },
    rules: { "no-undef": "error" },
  },
];
