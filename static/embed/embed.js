// <restrike-calculator example="telenet-2011" lang="fr"></restrike-calculator>: the calculator, in an iframe.
// A classic script, so that two lines on any page are enough. The attributes are in docs/embedding.md.
(() => {
  if (customElements.get("restrike-calculator")) return;
  const page = new URL("index.html", document.currentScript.src);
  const PASSED = ["example", "request", "around", "illustrative", "lang", "theme", "accent", "compact"];
  const TITLES = /* build:titles */ { en: "Restrike" }; /* /build */

  class RestrikeCalculator extends HTMLElement {
    static observedAttributes = [...PASSED, "label"];
    #frame = null;
    #near = false;
    #heard = false;
    // The parser adds the element's content after the frame is in it.
    #content = new MutationObserver(() => {
      while (this.#frame.nextSibling) this.#frame.before(this.#frame.nextSibling);
    });
    #observer = new IntersectionObserver(
      (entries) => {
        this.#near ||= entries.some((entry) => entry.isIntersecting);
        this.#wake();
      },
      { rootMargin: "400px" },
    );

    /** @param {MessageEvent} event */
    #receive = ({ source, origin, data }) => {
      if (source !== this.#frame?.contentWindow || origin !== page.origin || data?.restrike !== 1) return;
      this.#heard = true;
      if (data.type === "ready") this.#wake();
      if (data.type === "answered") this.#hideContent();
      if (data.type === "height" && Number.isFinite(data.height)) this.#frame.style.height = `${data.height}px`;
      if (data.type === "result") {
        this.dispatchEvent(new CustomEvent("restrike-result", { detail: data.result, bubbles: true, composed: true }));
      }
    };

    connectedCallback() {
      this.style.display ||= this.hidden ? "" : "block";
      addEventListener("message", this.#receive);
      this.#observer.observe(this);
      this.#draw();
      this.#content.observe(this, { childList: true });
    }

    disconnectedCallback() {
      this.#content.disconnect();
      removeEventListener("message", this.#receive);
      this.#observer.disconnect();
    }

    attributeChangedCallback() {
      if (this.#frame) this.#draw();
    }

    /** Python is fetched only once the frame is near the viewport. */
    #wake() {
      if (this.#near && this.#frame?.isConnected && this.#heard) {
        this.#frame.contentWindow.postMessage({ restrike: 1, type: "near" }, page.origin);
      }
    }

    /** The content stands in for the calculator until that has an answer of its own. */
    #hideContent() {
      const content = [...this.childNodes].filter((node) => node !== this.#frame && !node.hidden);
      if (!content.length) return;
      const holder = Object.assign(document.createElement("div"), { hidden: true });
      holder.append(...content);
      this.prepend(holder);
    }

    #draw() {
      const values = new URLSearchParams({ host: location.origin });
      for (const name of PASSED) if (this.hasAttribute(name)) values.set(name, this.getAttribute(name));
      const lang = (values.get("lang") || navigator.language).slice(0, 2);
      const frame = document.createElement("iframe");
      frame.title = this.getAttribute("label") || TITLES[lang] || TITLES.en;
      frame.allow = "clipboard-write";
      frame.src = `${page}#${values}`;
      frame.style.cssText = `display:block;width:100%;border:0;height:${values.has("compact") ? 300 : 900}px`;
      this.#frame?.remove();
      this.#frame = frame;
      this.#heard = false;
      this.append(frame);
    }
  }

  customElements.define("restrike-calculator", RestrikeCalculator);
})();
