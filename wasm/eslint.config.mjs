import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    files: ["*.js"],
    languageOptions: { sourceType: "script", globals: { WebAssembly: "readonly" } },
    rules: { "max-len": ["error", 120] },
  },
];
