// Calls to the service. Every address is relative, so the page works behind a path prefix.
import { askForKey, storedKey } from './api-key.js';

const MOST_CACHED = 200;
const cache = new Map();

async function call(path, { body, signal } = {}) {
  const key = storedKey();
  const headers = {
    ...(key && { 'X-Api-Key': key }),
    ...(body && { 'Content-Type': 'application/json', 'X-Timing': '1' }),
  };
  const method = body ? 'POST' : 'GET';
  const response = await fetch(path, { method, headers, body: body && JSON.stringify(body), signal })
    .catch(error => { throw signal?.aborted ? error : new Error('The service cannot be reached.'); });
  if (response.status === 401) {
    await askForKey(key);
    return call(path, { body, signal });
  }

  const json = await response.json().catch(() => null);
  signal?.throwIfAborted();
  if (!response.ok || json === null) {
    throw Object.assign(
      new Error(json?.detail ?? `The service answered ${response.status} to ${path}.`), { code: json?.code });
  }

  const timing = /rewrite;dur=([\d.]+)/.exec(response.headers.get('Server-Timing') ?? '');
  return { json, milliseconds: timing && Number(timing[1]) };
}

const get = async path => (await call(path)).json;

/** What describes a snapshot holds until a reload brings another. */
function getOnce(path, snapshot) {
  const key = snapshot + path;
  if (cache.size > MOST_CACHED) cache.clear();
  if (!cache.has(key)) cache.set(key, get(path).catch(error => { cache.delete(key); throw error; }));
  return cache.get(key);
}

export const choices = () => get('playground/choices.json');

export const tables = () => get('tables');

export const table = (name, snapshot) => getOnce(`tables/${encodeURIComponent(name)}`, snapshot);

export const histogram = ({ name, snapshot }, attribute) =>
  getOnce(`tables/${encodeURIComponent(name)}/histogram?${new URLSearchParams({ attribute })}`, snapshot);

export const markedRewrite = async (body, signal) => (await call('rewrite/marked', { body, signal })).json;

export async function rewrite(body, signal) {
  const { json, milliseconds } = await call('rewrite', { body, signal });
  return { ...json, milliseconds };
}

export const search = async (body, signal) => (await call('search', { body, signal })).json;

export const variants = async (body, signal) => (await call('search/variants', { body, signal })).json.hits;
