// Starts Pyodide from the site's own files, and adds the other bundles of modules when they are needed.
import { Downloads, supply } from "./downloads.js";
import { Failure } from "./protocol.js";

// What to fetch for each name that `sitecustomize.call` may give. Any other is one bundle (see `bytecode.py`).
const FILES = {
  pdf: ["more", "pdf"],
  workbook: ["more", "workbook"],
  openpyxl: ["more", "rest", "micropip", "et_xmlfile", "openpyxl"],
};

export class Python {
  /**
   * @param {{root: string, files: Record<string, import("./protocol.js").SiteFile>, fresh: boolean}} site
   * @param {(message: import("./protocol.js").FromWorker) => void} post
   */
  constructor(site, post) {
    Object.assign(this, { site, post, installed: new Set(), early: new Map(), waiting: false });
  }

  /** @param {"python" | "library"} stage */
  #downloads(stage) {
    return new Downloads(this.site.root, this.site.fresh, (share) => this.post({ type: "progress", stage, share }));
  }

  async start() {
    const { files, root } = this.site;
    const downloads = this.#downloads("python");
    const [wasm, library, app] = [files.wasm, files.stdlib, files.restrike].map((file) => downloads.get(file));
    // Pyodide would begin to compile only once its scripts have run, and would never report a failure.
    const compiled = WebAssembly.compileStreaming(wasm.response.then((response) => this.#asWasm(response)));
    supply(wasm.url, async () => new Response());
    supply(library.url, async () => new Response(await library.bytes));
    const failed = new Promise((_, reject) => {
      for (const download of [wasm, library, app]) download.bytes.catch(reject);
      // A cut or wrong file also ends here; its own, more exact report comes first.
      const refused = (error) =>
        wasm.bytes.then(() => reject(new Failure({ cause: "wasm", detail: String(error) })), reject);
      compiled.catch(refused);
      WebAssembly.instantiateStreaming = (_response, imports) =>
        new Promise((resolve) => {
          compiled
            .then(async (module) => ({ module, instance: await WebAssembly.instantiate(module, imports) }))
            .then(resolve, refused);
        });
    });
    const loading = async () => {
      const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all(
        [files.loader, files.glue].map((file) => this.#import(file, downloads)),
      );
      const indexURL = new URL(".", wasm.url).href;
      const lockFileContents = { info: files.wasm.lock, packages: {} };
      const stdLibURL = library.url;
      return loadPyodide({ indexURL, stdLibURL, lockFileContents, packageBaseUrl: root, createPyodideModule });
    };
    this.pyodide = await Promise.race([loading(), failed]);
    this.bundles = this.pyodide.pyimport("sitecustomize");
    await this.#install("restrike", app.url, await app.bytes);
    const progress = (share) => this.post({ type: "progress", stage: "work", share });
    this.session = this.pyodide.pyimport("restrike.page").Session(progress);
  }

  /**
   * An operation of `restrike.page.Session`. It is made again once a module that it missed has been fetched.
   * @param {import("./protocol.js").Operation} operation
   * @param {string} asked
   * @param {Uint8Array} [file]
   * @returns {Promise<{text: string, bytes: Uint8Array}>}
   */
  async call(operation, asked, file) {
    for (;;) {
      const answer = this.bundles.call(this.session, operation, asked, file);
      if (typeof answer === "string") {
        await this.provide(answer);
        continue;
      }
      const [text, bytes] = answer.toJs();
      answer.destroy();
      return { text, bytes };
    }
  }

  /**
   * The right bytes under a wrong type still work, but the host should hear of it.
   * @param {Response} response
   * @returns {Response}
   */
  #asWasm(response) {
    if (response.headers.get("Content-Type") === "application/wasm") return response;
    this.post({ type: "remark", fault: { cause: "wasm_type", file: "pyodide.asm.wasm" } });
    return new Response(response.body, { headers: { "Content-Type": "application/wasm" } });
  }

  /**
   * `import()` shows no progress and no cause, so the file is fetched again only when it is late or fails.
   * @param {import("./protocol.js").SiteFile} file
   * @param {Downloads} downloads
   * @returns {Promise<any>}
   */
  async #import(file, downloads) {
    const name = file.path.split("/").pop();
    if (this.site.fresh) await downloads.get(file).bytes;
    const module = import(new URL(file.path, this.site.root).href);
    const watched = () => Promise.race([module, downloads.stalls(module, name)]);
    try {
      return await watched();
    } catch {
      await downloads.get(file).bytes;
      return watched().catch((error) => {
        throw error instanceof Failure ? error : new Failure({ cause: "wrong_type", file: name });
      });
    }
  }

  /**
   * Download bundles ahead of their use, with no progress shown and no fault reported.
   * @param {string[]} names
   */
  prefetch(names) {
    const report = (share) => this.waiting && this.post({ type: "progress", stage: "library", share });
    const downloads = new Downloads(this.site.root, this.site.fresh, report);
    for (const name of names.filter((one) => !this.installed.has(one) && !this.early.has(one))) {
      const download = downloads.get(this.site.files[name]);
      this.early.set(name, download);
      download.bytes.catch(() => {
        this.early.delete(name);
        this.site.fresh = true; // The cache may hold the bad file.
      });
    }
  }

  /** @param {string} name A module of the bundle "more", to import ahead of its use. */
  async preload(name) {
    if (!this.installed.has("more")) await this.provide("more");
    this.pyodide.pyimport(name).destroy();
  }

  /**
   * Fetch and install what holds a module that Python missed.
   * @param {string} wanted
   */
  async provide(wanted) {
    const names = (FILES[wanted] ?? [wanted]).filter((name) => !this.installed.has(name));
    if (!names.length) throw new Error(`A module is missing from ${wanted}`);
    const [downloads, fresh] = [this.#downloads("library"), this.site.fresh];
    const files = names.map((name) => this.early.get(name) ?? downloads.get(this.site.files[name]));
    // Once a download has failed, the cache may hold the bad file.
    this.site.fresh = this.waiting = true;
    const contents = await Promise.all(files.map((file) => file.bytes)).finally(() => {
      this.waiting = false;
    });
    this.site.fresh = fresh;
    for (const [n, name] of names.entries()) {
      await this.#install(name, files[n].url, contents[n]);
      this.installed.add(name);
      this.early.delete(name);
    }
  }

  /**
   * @param {string} name
   * @param {string} url
   * @param {Uint8Array} bytes
   */
  async #install(name, url, bytes) {
    const path = `/tmp/${url.split("/").pop()}`;
    this.pyodide.FS.writeFile(path, bytes);
    if (path.endsWith(".zip")) return this.bundles.add(path);
    this.post({ type: "progress", stage: "library", share: 1 });
    if (name !== "micropip")
      return this.pyodide.pyimport("micropip").install.callKwargs(`emfs:${path}`, { deps: false });
    this.bundles.start_event_loop();
    supply(url, async () => new Response(bytes));
    return this.pyodide.loadPackage(url, { messageCallback: () => {} });
  }
}
