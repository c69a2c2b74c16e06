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

const { script = "", wasm = "" } = /** @type {HTMLElement} */ (document.querySelector("script[data-wasm]")).dataset;
/** Only the published site has it. */
const engine = /** @type {HTMLMetaElement | null} */ (document.querySelector("meta[name=engine]"));
/** A SCORM package has one sheet. */
const isPackage = Boolean(document.querySelector("script[data-sheet]"));
/** @type {Worker | undefined} */
let spare;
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
 * The page calls this too. The first worker starts while the page's module is still on its way.
 * @param {string} script
 * @param {WebAssembly.Module | string} [module]
 */
function newWorker(script, module) {
  const worker = spare ?? new Worker("worker.js", { type: "module" });
  if (typeof module === "string") compiled(module).then((own) => worker.postMessage([script, own]));
  else worker.postMessage([script, module]);
  spare = undefined;
  return worker;
}
Object.assign(globalThis, { gatherFiles, newWorker });

/** On a slow line, the download for offline use would hold up what the first result needs. */
async function firstResult() {
  while (!document.querySelector("main[aria-busy=false]")) await new Promise((resolve) => setTimeout(resolve, PAUSE));
}

/** Returns the script that the first worker is likely to run. Pieces serve until the engine is kept for offline use. */
function chooseWorkers() {
  if (!engine) return script;
  const dropPieces = () => delete engine.dataset.pieces;
  if (isPackage) dropPieces();
  // A sandboxed frame may not even ask.
  try {
    if (navigator.serviceWorker?.controller) dropPieces();
    navigator.serviceWorker?.addEventListener("controllerchange", dropPieces);
  } catch (error) {
    console.info(error);
  }
  return engine.dataset.pieces ? `./${engine.dataset.pieces}/piece.js` : `./${engine.content}.js`;
}

/** A guess at the piece that the page will ask for, or -1. The page itself reads the link with more care. */
async function likelyPiece() {
  const [, version, rest = "regex"] = /^#(1?)\/(.+)/.exec(location.hash) ?? [];
  const bytes = () => Uint8Array.from(atob(rest.split("&")[0].replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  const link = version ? await new Response(new Blob([bytes()]).stream().pipeThrough(new DecompressionStream("deflate-raw"))).text() : rest;
  const view = `${link.split("?")[0]}/${/[?&]view=([^&]*)/.exec(link)?.[1] ?? ""}`;
  return /[?&](try|exercise)=/.test(link) ? -1 : (engine?.dataset.views ?? "").split(",").findIndex((views) => views.split(" ").includes(view));
}

/**
 * Asks for the piece just before the page's module has all come. The line is then never idle, and the page starts meanwhile.
 * @param {Response} module
 */
async function fetchPiece(module) {
  const [piece, reader] = [await likelyPiece(), module.body?.getReader()];
  for (let left = Number(engine?.dataset.pageBytes) * 0.9; reader && left > 0; ) left -= (await reader.read()).value?.length ?? left;
  if (piece >= 0 && engine?.dataset.pieces) compiled(`./${engine.dataset.pieces}/${piece}.wasm`);
}

async function start() {
  spare = newWorker(chooseWorkers());
  spare.addEventListener("error", () => (spare = undefined));
  // Only the published site has it.
  const update = document.querySelector("template")?.content.querySelector("#update");
  const module = await fetch(wasm);
  if (engine?.dataset.pieces) fetchPiece(module.clone()).catch(console.info);
  /** @type {{ default: (options: { module_or_path: Response }) => Promise<unknown> }} */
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

if (typeof WebAssembly === "object") start().catch(() => fail("not-loaded"));
else fail("needs-wasm");
