// Where each part of an answer goes. Whatever judges or warns is lifted out of its view, so that none can be missed.

/** @typedef {import("../../python/protocol.js").Section} Section */

/** The sections of each view. A section that is not listed stands on top, under the answer. */
const VIEWS = {
  sweep: ["sweep"],
  accounts: ["accounts", "positions"],
  series: ["series"],
  notice: [],
  book: ["reconciliation"],
  why: ["why", "timeline"],
  working: ["working", "terms"],
  letters: [],
  share: [],
};
const VERDICTS = ["good", "bad", "lead"];

/**
 * @typedef {object} Layout
 * @property {Section[]} top The verdicts and the answer.
 * @property {Section[]} warnings
 * @property {Record<string, Section[]>} views
 * @property {Section[]} notes Under whichever view is shown.
 */

const isVerdict = ({ tone }) => VERDICTS.includes(tone);
const isWarning = ({ level }) => level === "warning";
const isPlain = ({ type, tone }) => type === "paragraph" && !tone;

/**
 * @param {any[]} blocks
 * @returns {{warnings: any[], others: any[]}} The items that warn, and the blocks without them.
 */
function withoutWarnings(blocks) {
  const warnings = blocks.flatMap(({ type, items }) => (type === "notes" ? items.filter(isWarning) : []));
  const others = blocks
    .map((block) =>
      block.type === "notes" ? { ...block, items: block.items.filter((one) => !isWarning(one)) } : block,
    )
    .filter(({ type, items }) => type !== "notes" || items.length);
  return { warnings, others };
}

/**
 * @param {{sections?: Section[], notice?: {sections: Section[]}, book?: {sections: Section[]}}} answer
 * @returns {Layout}
 */
export function layOut({ sections = [], notice, book }) {
  const views = Object.fromEntries(Object.keys(VIEWS).map((name) => [name, []]));
  const viewOf = ({ name }) => Object.keys(VIEWS).find((view) => VIEWS[view].includes(name));
  const placed = [
    ...(notice?.sections ?? []).map((section) => [section, "notice"]),
    ...sections.map((section) => [section, viewOf(section)]),
    ...(book?.sections ?? []).map((section) => [section, "book"]),
  ];
  const [top, notes, warned, remarks] = [[], [], [], []];
  for (const [section, view] of placed) {
    const { warnings, others } = withoutWarnings(section.blocks);
    warned.push(...warnings);
    if (!view) {
      if (others.length) (section.name === "notes" ? notes : top).push({ ...section, blocks: others });
      continue;
    }
    // The notice's title and name lead its verdict, and what else it says in so many words goes with the warnings.
    const leads = section.name === "notice";
    const titled = leads || section.name === "reconciliation"; // "1 of 2 agree" does not say what.
    const verdicts = others.filter((block, n) => isVerdict(block) || (leads && n === 0 && isPlain(block)));
    const said = others.filter((block) => leads && isPlain(block) && !verdicts.includes(block));
    const rest = others.filter((block) => !verdicts.includes(block) && !said.includes(block));
    remarks.push(...said);
    if (verdicts.length)
      top.push({ name: `${section.name}-verdict`, title: titled && section.title, blocks: verdicts });
    if (rest.length) views[view].push({ ...section, title: !leads && section.title, blocks: rest });
  }
  const blocks = [...(warned.length ? [{ type: "notes", items: warned }] : []), ...remarks];
  return { top, warnings: blocks.length ? [{ name: "warnings", title: null, blocks }] : [], views, notes };
}
