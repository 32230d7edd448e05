// The request as curl, and the filter in each dialect, ready to copy.
import * as api from '../api.js';
import { storedKey } from '../api-key.js';
import { button, element, fill, note } from '../dom.js';

const LINE_LENGTH = 64;

export async function showCode({ state, request, choices, change, signal }) {
  const dialect = choices.dialects.includes(state.dialect) ? state.dialect : choices.dialects[0];
  fill('request', snippet('Request', curl({ ...request, dialect })));
  fill('dialects', choices.dialects.map(name =>
    button(
      { 'aria-pressed': name === dialect, 'data-key': name, onclick: () => change({ dialect: name }, false) }, name)));
  try {
    const { filter, match, ranking, grouping, warnings = [] } = await api.rewrite({ ...request, dialect }, signal);
    const clauses = Object.entries({ Filter: filter, Match: match, Ranking: ranking, Grouping: grouping });
    fill('filter',
      clauses.map(([title, clause]) => clause !== undefined && snippet(title, clause)),
      warnings.map(note));
  } catch (error) {
    signal.throwIfAborted();
    fill('filter', note(error.message));
  }
}

const quoted = text => `'${text.replaceAll("'", "'\\''")}'`;

const curl = request => [
  `curl ${quoted(new URL('rewrite', location.origin + location.pathname).href)} -H 'Content-Type: application/json'`,
  storedKey() && '-H "X-Api-Key: $REWRITE_API_KEY"',
  `-d ${quoted(JSON.stringify(request))}`,
].filter(Boolean).join(' \\\n  ');

/** JSON with each part on one line where it fits, which reads far better than one key to a line. */
function layOut(value, indent) {
  const flat = JSON.stringify(value);
  if (value === null || typeof value !== 'object' || indent.length + flat.length <= LINE_LENGTH) return flat;
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const parts = Object.entries(value)
    .map(([key, part]) => inner + (isList ? '' : `${JSON.stringify(key)}: `) + layOut(part, inner));
  return `${isList ? '[' : '{'}\n${parts.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

function snippet(title, value) {
  const isJson = typeof value !== 'string';
  const text = isJson ? layOut(value, '') : value;
  const code = element('pre', { class: isJson ? 'json' : null, tabindex: 0, role: 'group', 'aria-label': title }, text);
  const copy = async ({ target }) => {
    // Browsers offer the clipboard only on https and localhost.
    try {
      await navigator.clipboard.writeText(text);
      target.textContent = 'Copied';
    } catch {
      getSelection().selectAllChildren(code);
      target.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
    }
    setTimeout(() => { target.textContent = 'Copy'; }, 1500);
  };
  return element('div', { class: 'snippet' },
    element('div', { class: 'heading' },
      element('h3', {}, title), button({ 'aria-live': 'polite', 'data-key': title, onclick: copy }, 'Copy')),
    code);
}
