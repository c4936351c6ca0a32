// Builds elements. Text only ever enters the page as text nodes, never as markup.

/**
 * @param {string} tag
 * @param {Record<string, any>} [attributes] `on…` keys are listeners; null and false are left out.
 * @param {...any} children Nodes, strings, or arrays of them; empty values are left out.
 * @returns {HTMLElement}
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== null && value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, ...children);
}

/**
 * Replace an element's children, as `el` takes them.
 * @param {HTMLElement} element
 * @param {...any} children
 * @returns {HTMLElement}
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(3).filter(Boolean));
  return element;
}

/**
 * `fill`, keeping the focus and the caret in the control with the same id.
 * @param {HTMLElement} element
 * @param {...any} children
 */
export function refill(element, ...children) {
  const { id, selectionStart, selectionEnd } = element.contains(document.activeElement) ? document.activeElement : {};
  fill(element, ...children);
  const control = id && byId(id);
  if (!control) return;
  control.focus({ preventScroll: true });
  if (typeof selectionStart === "number") control.setSelectionRange?.(selectionStart, selectionEnd);
}

/**
 * Make these an element's children, without moving those that are in place.
 * @param {HTMLElement} holder
 * @param {HTMLElement[]} elements
 * @returns {boolean} Whether any was added.
 */
export function arrange(holder, elements) {
  const focused = holder.contains(document.activeElement) && document.activeElement.id;
  const added = elements.some((element) => element.parentNode !== holder);
  for (const child of [...holder.children]) if (!elements.includes(child)) child.remove();
  for (const [n, element] of elements.entries()) {
    if (holder.children[n] !== element) holder.insertBefore(element, holder.children[n] ?? null);
  }
  if (focused && document.activeElement.id !== focused) byId(focused)?.focus({ preventScroll: true });
  return added;
}

/**
 * Make a node like another, keeping what is alike so that the browser lays out less. Listeners are not carried over.
 * @param {Node} old
 * @param {Node} fresh
 */
export function patch(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (old instanceof Text && fresh instanceof Text) {
    old.data = fresh.data;
  } else if (old.childNodes.length === fresh.childNodes.length && old.cloneNode().isEqualNode(fresh.cloneNode())) {
    for (const [n, child] of [...fresh.childNodes].entries()) patch(old.childNodes[n], child);
  } else {
    old.replaceWith(fresh);
  }
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export const byId = (id) => document.getElementById(id);

/**
 * @param {string} text
 * @param {(event: Event) => void} onclick
 * @param {Record<string, any>} [attributes]
 * @returns {HTMLElement}
 */
export const button = (text, onclick, attributes = {}) =>
  el("button", { type: "button", onclick, ...attributes }, text);

/**
 * Say something to a screen reader.
 * @param {string} text
 */
export function announce(text) {
  byId("announcer").textContent = text;
}
