// Looks nodes up by name, and centres enlarged drawings. Whatever comes from the graph is set as text.

/**
 * @typedef {[name: string, core: number, layer: number, group: number,
 *   label?: string, weightedCore?: string, role?: string, details?: string]} Entry
 * A node. Its group is -1 if it is in none.
 */

/**
 * @typedef {object} Index
 * @property {number} count The nodes of the graph, which may be more than the entries.
 * @property {Entry[]} nodes
 * @property {Record<number, string>} densities By layer.
 */

/** @typedef {{title: string, cell: (entry: Entry) => string | Node}} Column */

const mostResults = 25;

/** @type {(id: string) => HTMLElement} */
const byID = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const query = /** @type {HTMLInputElement} */ (byID("query"));
const results = byID("results");
const table = /** @type {HTMLTableElement} */ (results.firstElementChild);

/** @type {Index} */
const index = JSON.parse(byID("index").textContent ?? "");

/**
 * @typedef {object} Keys What an entry is found by, folded.
 * @property {string[]} names Its name and its label.
 * @property {string[]} letters The same, without spaces and punctuation.
 * @property {string} details
 */

/** @type {Keys[] | undefined} Those of each entry, once they are needed. */
let keys;

/** @type {Record<string, string>} The letters that Unicode does not take apart, as a plain keyboard has them. */
const plainLetters = { ø: "o", ł: "l", đ: "d", ð: "d", ħ: "h", ı: "i", ŧ: "t", ß: "ss", æ: "ae", œ: "oe", þ: "th", ς: "σ" };

/**
 * Drops case, accents and outer spaces.
 * @param {string} text
 * @returns {string}
 */
function fold(text) {
  const bare = text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase().trim();
  return bare.replace(/[^ -~]/g, (letter) => plainLetters[letter] ?? letter);
}

/** @type {(text: string) => string[]} */
const wordsOf = (text) => text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/**
 * @param {Entry} entry
 * @returns {Keys}
 */
function keysOf([name, , , , label, , , details]) {
  const names = (label ? [name, label] : [name]).map(fold);
  return { names, letters: names.map((key) => wordsOf(key).join("")), details: fold(details ?? "") };
}

/**
 * Reports whether a text is all of a name. In a two-mode graph the name may have
 * a prefix such as "user:". A long one is cut, and folding spells its "…" as dots.
 * @param {string} key
 * @param {string} wanted
 * @returns {boolean}
 */
function isWhole(key, wanted) {
  const isCut = key.length > 100 && key.endsWith("...");
  return key === wanted || key.endsWith(`:${wanted}`) || (isCut && wanted.startsWith(key.slice(0, -3)));
}

/**
 * Returns the entries that match, the closest first: the very name, and then in the
 * order of the tests.
 * @param {string} text
 * @returns {Entry[]}
 */
function find(text) {
  keys ??= index.nodes.map(keysOf);
  const wanted = fold(text);
  const words = wordsOf(wanted);
  const joined = words.join("");
  /** @type {(texts: string[]) => boolean} */
  const holdAllWords = (texts) => words.length > 0 && words.every((word) => texts.some((key) => key.includes(word)));
  /** @type {((own: Keys) => boolean)[]} */
  const tests = [
    ({ names }) => names.some((key) => isWhole(key, wanted)),
    ({ letters }) => joined !== "" && letters.includes(joined),
    ({ names }) => names.some((key) => key.startsWith(wanted)),
    ({ names }) => names.some((key) => key.includes(wanted)),
    ({ letters }) => holdAllWords(letters),
    ({ letters, details }) => holdAllWords([...letters, details]),
  ];
  /** @type {Entry[][]} */
  const ranks = [[], ...tests.map(() => [])];
  keys.forEach((own, i) => {
    const entry = index.nodes[i];
    const passed = tests.findIndex((test) => test(own));
    if (passed >= 0) {
      ranks[entry[0] === text ? 0 : passed + 1].push(entry);
    }
  });
  return ranks.flat();
}

/**
 * @param {Entry} entry
 * @returns {string | Node}
 */
function groupCell([, , , group]) {
  if (group < 0) {
    return "none";
  }
  const name = `Group ${group}`;
  if (!document.getElementById(`group-${group}`)) {
    return name;
  }
  const link = document.createElement("a");
  link.href = `#group-${group}`;
  link.textContent = name;
  return link;
}

/**
 * @param {Entry[]} entries
 * @returns {Column[]}
 */
function columnsFor(entries) {
  /** @type {(title: string, field: 4 | 5 | 6 | 7, shown?: 0) => Column[]} A column if any entry has the field. */
  const optional = (title, field, shown) =>
    entries.some((entry) => entry[field]) ? [{ title, cell: (entry) => entry[shown ?? field] ?? "" }] : [];
  return [
    { title: "Node", cell: ([name, , , , label]) => label || name },
    { title: "Group", cell: groupCell },
    ...optional("Role", 6),
    ...optional("Id", 4, 0),
    { title: "Core", cell: ([, core]) => String(core) },
    ...optional("Core by weight", 5),
    { title: "Layer", cell: ([, , layer]) => String(layer) },
    { title: "Layer’s density", cell: ([, , layer]) => index.densities[layer] },
    ...optional("Details", 7),
  ];
}

/**
 * @param {(string | Node)[]} cells
 * @param {"col" | "row"} scope Of the headings: all the cells, or the first.
 * @returns {HTMLTableRowElement}
 */
function row(cells, scope) {
  const tr = document.createElement("tr");
  cells.forEach((content, i) => {
    const isHeading = scope === "col" || i === 0;
    const cell = tr.appendChild(document.createElement(isHeading ? "th" : "td"));
    if (isHeading) {
      cell.scope = scope;
    }
    cell.append(content);
  });
  return tr;
}

/**
 * @param {number} found
 * @returns {string}
 */
function verdict(found) {
  let text = found === 0 ? "No node matches." : found === 1 ? "1 node matches." : `${found} nodes match.`;
  if (found > mostResults) {
    text += ` The best ${mostResults} are shown.`;
  }
  if (index.nodes.length < index.count) {
    text += ` This page holds only ${index.nodes.length} of the graph’s ${index.count} nodes.`;
  }
  return text;
}

/** @returns {void} */
function update() {
  const isEmpty = fold(query.value) === "";
  const found = isEmpty ? [] : find(query.value);
  const shown = found.slice(0, mostResults);
  const columns = columnsFor(shown);
  table.tHead?.replaceChildren(row(columns.map((column) => column.title), "col"));
  table.tBodies[0].replaceChildren(...shown.map((entry) => row(columns.map((column) => column.cell(entry)), "row")));
  results.hidden = shown.length === 0;
  byID("status").textContent = isEmpty ? "" : verdict(found.length);
}

if (index.nodes.length > 0) {
  const [name, , , , label] = index.nodes[0];
  query.placeholder = `such as ${label || name}`;
}
query.addEventListener("input", update);
update(); // a browser may have put back what was typed

// The corners of a drawing are mostly blank, so an enlarged one opens on its middle.
document.querySelectorAll("figure.centred").forEach((figure) => {
  const frame = /** @type {Element} */ (figure.querySelector(".picture"));
  figure.addEventListener("change", () => {
    frame.scrollTo((frame.scrollWidth - frame.clientWidth) / 2, (frame.scrollHeight - frame.clientHeight) / 2);
  });
});
