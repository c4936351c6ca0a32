// Starts Pyodide from the site's own files, and adds the rest of the library and the optional readers when needed.
import { Downloads, supply } from "./downloads.js";
import { Failure } from "./protocol.js";

const WHEELS = { openpyxl: ["et_xmlfile", "openpyxl"], et_xmlfile: ["et_xmlfile", "openpyxl"], pypdf: ["pypdf"] };

export class Python {
  /**
   * @param {{root: string, files: Record<string, import("./protocol.js").SiteFile>, fresh: boolean}} site
   * @param {(message: import("./protocol.js").FromWorker) => void} post
   */
  constructor(site, post) {
    Object.assign(this, { site, post, installed: new Set() });
  }

  /** @param {"python" | "library"} stage */
  #downloads(stage) {
    return new Downloads(this.site.root, this.site.fresh, (share) => this.post({ type: "progress", stage, share }));
  }

  /** @returns {Promise<any>} A `restrike.page.Session`. */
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
      const [{ loadPyodide }] = await Promise.all(
        [files.loader, files.glue].map((file) => this.#import(file, downloads)),
      );
      const indexURL = new URL(".", wasm.url).href;
      const lockFileContents = { info: files.wasm.lock, packages: {} };
      return loadPyodide({ indexURL, stdLibURL: library.url, lockFileContents, packageBaseUrl: root });
    };
    this.pyodide = await Promise.race([loading(), failed]);
    this.pyodide.FS.writeFile("/restrike.zip", await app.bytes);
    this.pyodide.pyimport("sitecustomize").add("/restrike.zip");
    return this.pyodide
      .pyimport("restrike.page")
      .Session((share) => this.post({ type: "progress", stage: "work", share }));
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
   * A package that is already imported, such as `encodings`, has its other modules in the second zip.
   * @param {Uint8Array} bytes
   */
  #addRest(bytes) {
    const { modules, path } = this.pyodide.pyimport("sys");
    for (const name of [...modules.keys()]) {
      const folders = modules.get(name)?.__path__;
      const [, inside] = String(folders?.[0]).match(/^\/lib\/python\d+\.zip(.*)/) ?? [];
      if (inside) folders.append(`/rest.zip${inside}`);
    }
    this.pyodide.FS.writeFile("/rest.zip", bytes);
    path.append("/rest.zip");
  }

  /**
   * Fetch what holds a module that Python did not find.
   * @param {string} module
   */
  async provide(module) {
    const wheels = WHEELS[module] ?? [];
    const names = ["rest", ...(wheels.length ? ["micropip", ...wheels] : [])].filter(
      (name) => !this.installed.has(name),
    );
    if (!names.length) throw new Error(`No module named ${module}`);
    const downloads = this.#downloads("library");
    // Once a download has failed, the cache may hold the bad file.
    const [fresh, files] = [this.site.fresh, names.map((name) => downloads.get(this.site.files[name]))];
    this.site.fresh = true;
    const contents = await Promise.all(files.map((file) => file.bytes));
    this.site.fresh = fresh;
    for (const [n, name] of names.entries()) {
      this.post({ type: "progress", stage: "library", share: 1 });
      await this.#install(name, files[n].url, contents[n]);
      this.installed.add(name);
    }
  }

  /**
   * @param {string} name
   * @param {string} url
   * @param {Uint8Array} bytes
   */
  async #install(name, url, bytes) {
    if (name === "rest") return this.#addRest(bytes);
    if (name === "micropip") {
      supply(url, async () => new Response(bytes));
      return this.pyodide.loadPackage(url, { messageCallback: () => {} });
    }
    const path = `/tmp/${url.split("/").pop()}`;
    this.pyodide.FS.writeFile(path, bytes);
    return this.pyodide.pyimport("micropip").install.callKwargs(`emfs:${path}`, { deps: false });
  }
}
