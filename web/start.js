// Starts the page, says why if it cannot, and hands over to a new version when the user asks.

/** Longer than the page ever waits before it writes its state to the address bar, in milliseconds. */
const PAUSE = 600;

/** @param {"needs-wasm" | "not-loaded"} id */
function fail(id) {
  document.querySelectorAll("#loading > div").forEach((message) => message.toggleAttribute("hidden", message.id !== id));
}

/** @param {Element} button */
async function workOffline(button) {
  const workers = navigator.serviceWorker;
  const registration = await workers.register("./offline.js");
  const offer = () => {
    // The first version needs no leave to take over.
    if (registration.waiting && workers.controller) {
      button.addEventListener("click", () => registration.waiting?.postMessage("take over"));
      document.body.append(button);
    }
  };
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
}

/** An old page must not go on with new files. The address holds all its work. */
function reloadOnTakeOver() {
  let controller = navigator.serviceWorker?.controller;
  navigator.serviceWorker?.addEventListener("controllerchange", () => {
    if (controller) setTimeout(() => location.reload(), PAUSE);
    controller = navigator.serviceWorker.controller;
  });
}

/**
 * The page calls this. A drop can be looked into only during its event, so that much cannot wait for the import.
 * @param {DataTransfer | Iterable<File> | null} from
 * @param {number} mostBytes
 */
async function gatherFiles(from, mostBytes) {
  const items = from instanceof DataTransfer ? [...from.items].flatMap((item) => item.webkitGetAsEntry() ?? item.getAsFile() ?? []) : from && [...from];
  const files = await import("./files.js");
  return items ? files.read(items, mostBytes) : files.site();
}

/**
 * The page calls this too.
 * @param {"keep" | "kept" | "forget"} task
 * @param {string} key
 * @param {unknown} files
 */
async function useShelf(task, key, files) {
  return (await import("./shelf.js"))[task](key, files);
}

const { script = "", wasm = "" } = /** @type {HTMLElement} */ (document.querySelector("script[data-wasm]")).dataset;
/** The folder of the workers and the messages. While the page is being worked on, one worker stands in for all. */
const { content: parts, dataset: { onlyWorker } } = /** @type {HTMLMetaElement} */ (document.querySelector("meta[name=parts]"));
/** A SCORM package has one sheet. */
const isPackage = Boolean(document.querySelector("script[data-sheet]"));
/** @type {Map<string, Promise<WebAssembly.Module | string>>} */
const modules = new Map();

/**
 * A download outlives the worker that it was for. If it fails, the worker gets the address, tries, and says why.
 * @param {string} address
 */
function compiled(address) {
  const module = modules.get(address) ?? WebAssembly.compileStreaming(fetch(address)).catch(() => (modules.delete(address), address));
  modules.set(address, module);
  return module;
}

/**
 * The page calls this too.
 * @param {string} name
 */
function newWorker(name) {
  const [worker, stem] = [new Worker("worker.js", { type: "module" }), `./${parts}/${onlyWorker ?? name}`];
  worker.postMessage(`${stem}.js`);
  compiled(`${stem}_bg.wasm`).then((module) => worker.postMessage(module));
  return worker;
}

/**
 * And this.
 * @param {string} language
 */
async function fetchMessages(language) {
  const response = await fetch(`./${parts}/${language}.txt`);
  return response.ok ? response.text() : null;
}

/** @type {Promise<unknown> | undefined} */
let lasting;
/** And this, whenever it stores homework. Firefox asks the user, so it is asked only once. */
const askForLastingStorage = () => void (lasting ??= navigator.storage?.persist?.().catch(() => false));

const failToStart = () => fail("not-loaded");
Object.assign(globalThis, { askForLastingStorage, failToStart, fetchMessages, gatherFiles, newWorker, useShelf });

/** On a slow line, the download for offline use would hold up what the first result needs. */
async function firstResult() {
  while (!document.querySelector("main[aria-busy=false]")) await new Promise((resolve) => setTimeout(resolve, PAUSE));
}

async function start() {
  // Only the published site has it.
  const update = document.querySelector("template")?.content.querySelector("#update");
  const module = fetch(wasm);
  /** @type {{ default: (options: { module_or_path: Promise<Response> }) => Promise<unknown> }} */
  const bindings = await import(new URL(script, location.href).href);
  await bindings.default({ module_or_path: module });
  // Without a service worker the page still works, though only online.
  try {
    reloadOnTakeOver();
    await firstResult();
    if (update && window.top === window && !isPackage) await workOffline(update);
  } catch (error) {
    console.info(error);
  }
}

if (typeof WebAssembly === "object") start().catch(failToStart);
else fail("needs-wasm");
