import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["worker.js"], languageOptions: { globals: globals.worker } },
  { files: ["offline.js"], languageOptions: { globals: globals.serviceworker } },
  { files: ["start.js", "files.js", "shelf.js", "scorm.js"], languageOptions: { globals: globals.browser } },
  // Tests run in Node, and hand some of their functions to the page.
  { files: ["tests/**", "*.config.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["tests/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "CallExpression[callee.property.name=fill]:not([callee.object.arguments.0.value=slider]):not([callee.object.callee.name=Array])",
          message: "fill() sets a box's value, and a person does not. Use write().",
        },
      ],
    },
  },
];
