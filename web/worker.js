// The page sends the module that it has already compiled, so a new worker starts without a download.
self.addEventListener(
  "message",
  /** @param {MessageEvent<{ script: string, module: WebAssembly.Module }>} event */
  async (event) => {
    try {
      /** @type {{ default: (options: { module_or_path: WebAssembly.Module }) => Promise<unknown> }} */
      const bindings = await import(event.data.script);
      await bindings.default({ module_or_path: event.data.module });
    } catch (error) {
      // A rejected promise would not reach the page, but a reported error does.
      reportError(error);
    }
  },
  { once: true },
);
