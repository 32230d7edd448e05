// The page's whole state is in its address, so a link shows a colleague the same thing.

const FIELDS = ['table', 'text', 'k', 'T', 'algorithm', 'dialect', 'countBy', 'sort', 'from'];

export function readState() {
  const parameters = new URLSearchParams(location.search);
  const fields = Object.fromEntries(FIELDS.map(name => [name, parameters.get(name) ?? '']));
  return { ...fields, query: readQuery(parameters.get('query')) };
}

function readQuery(json) {
  try {
    const query = JSON.parse(json);
    return typeof query === 'object' && !Array.isArray(query) ? query ?? {} : {};
  } catch {
    return {};
  }
}

export const hasConditions = state => Object.keys(state.query).length > 0;

export const conditionsWhere = (state, keeps) =>
  Object.fromEntries(Object.entries(state.query).filter(([name, condition]) => keeps(name, condition)));

/** Typing replaces the address; any other change is a step that the back button undoes. */
export function writeState(state, isStep) {
  const parameters = new URLSearchParams(FIELDS.filter(name => state[name]).map(name => [name, state[name]]));
  if (hasConditions(state)) parameters.set('query', JSON.stringify(state.query));
  history[isStep ? 'pushState' : 'replaceState'](null, '', `?${parameters}`);
}

/** The body of POST /rewrite, with the defaults left out. */
export const requestOf = state => ({
  table: state.table || undefined,
  text: state.text || (hasConditions(state) ? undefined : ''),
  query: hasConditions(state) ? state.query : undefined,
  k: state.k ? Number(state.k) : undefined,
  T: state.T ? Number(state.T) : undefined,
  algorithm: state.algorithm || undefined,
  countBy: state.countBy || undefined,
});
