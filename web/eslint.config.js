import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["worker.js"], languageOptions: { globals: globals.worker } },
  { files: ["offline.js"], languageOptions: { globals: globals.serviceworker } },
  { files: ["start.js", "files.js", "scorm.js"], languageOptions: { globals: globals.browser } },
  // Tests run in Node, and hand some of their functions to the page.
  { files: ["tests/**", "*.config.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
