// Holds the state, asks the service, and hands each view what it draws.
import * as api from './api.js';
import { byId } from './dom.js';
import { examplesFor } from './examples.js';
import { conditionsWhere, hasConditions, readState, requestOf, writeState } from './state.js';
import { showAlgorithms } from './views/algorithms.js';
import { showBanner, showError } from './views/banner.js';
import { showCode } from './views/code.js';
import { showConditions } from './views/condition-cards.js';
import { showItems } from './views/items.js';
import { bindControls, showControls, showExamples, showParsed } from './views/query.js';
import { showOrder } from './views/results-controls.js';

const examples = new Map();
let state = readState();
let choices, tables, running, shownTable;

/** Any change but a turn of the page goes back to the first one. */
function change(changes, isStep = true) {
  state = { ...state, from: '', ...changes };
  writeState(state, isStep);
  return refresh();
}

/** A condition set by hand would win over new words without a sign. Only a point stays, since no words can name one. */
const search = text => change({ text, query: conditionsWhere(state, (_, condition) => condition?.near) }, false);

function examplesOf({ name, snapshot }) {
  if (examples.get(name)?.snapshot !== snapshot) {
    const found = api.table(name, snapshot).then(examplesFor);
    found.catch(() => examples.delete(name));
    examples.set(name, { snapshot, found });
  }
  return examples.get(name).found;
}

/** Shows a table's best example, unless something was typed while it was being found. */
async function open(table, isStep) {
  const [before, typed] = [state, byId('text').value];
  const [example] = await examplesOf(table);
  const algorithm = table.cells && !table.products ? state.algorithm : '';
  const changes = { ...await placed(example, table, isStep || state.table), algorithm };
  if (state === before && byId('text').value === typed) await change(changes, isStep);
}

/** An example leaves the choice of table to the text where it can, so that the next words may be about any table. */
async function placed(example, { name }, isChosen) {
  const leadsThere = !isChosen && example.text && (await api.rewrite({ text: example.text })).table === name;
  return { ...example, table: leadsThere ? '' : name, countBy: '' };
}

function chooseTable(name) {
  const table = tables.find(known => known.name === name);
  return table ? open(table, true).catch(showError) : change({ table: '', query: {}, countBy: '' });
}

async function refresh() {
  running?.abort();
  const { signal } = running = new AbortController();
  showControls(state);
  byId('answer').ariaBusy = 'true';
  try {
    await show(requestOf(state), signal);
  } catch (error) {
    if (!signal.aborted) showError(error, hasConditions(state) && (() => change({ query: {} })));
  }
  if (!signal.aborted) byId('answer').ariaBusy = 'false';
}

async function show(request, signal) {
  const { rewrite: answer, terms: marked } = await api.markedRewrite(request, signal);
  const table = shownTable = await api.table(answer.table, answer.snapshot);
  signal.throwIfAborted();
  const terms = marked.map(({ asked, bars, marks }, index) => ({
    filter: answer.attributes[index],
    attribute: table.attributes.find(({ name }) => name === answer.attributes[index].name),
    asked,
    bars: bars.map((bar, position) => ({ ...bar, mark: marks[position] })),
  }));
  const view = { state, request, answer, table, terms, choices, change, signal };
  showBanner(view);
  showParsed(view);
  showConditions(view);
  showOrder(view);
  await Promise.all([showItems(view), showCode(view)]);

  // Last, so that the other requests do not disturb its timings.
  await showAlgorithms(view);
  const found = await examplesOf(table);
  const choose = example => placed(example, table, state.table).then(change, showError);
  if (table === shownTable) showExamples(found.filter(({ text }) => text !== state.text), choose);
}

async function start() {
  [choices, tables] = await Promise.all([api.choices(), api.tables()]);
  if (tables.length === 0) throw new Error('The service has no tables yet.');
  const largest = tables.reduce((best, table) => table.items > best.items ? table : best);
  bindControls({ tables, choices, change, search, chooseTable });
  addEventListener('popstate', () => {
    state = readState();
    refresh();
  });
  if (state.text || hasConditions(state)) await refresh();
  else await open(tables.find(({ name }) => name === state.table) ?? largest, false);
}

start().catch(error => {
  showError(error);
  byId('answer').ariaBusy = 'false';
});
