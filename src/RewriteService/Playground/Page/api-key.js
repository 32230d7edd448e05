// The key lives in this tab's session storage: never in the address, and never in the curl command.
import { byId } from './dom.js';

const NAME = 'rewrite-api-key';
let key = withStorage(storage => storage.getItem(NAME));
let asking = null;

/** A browser that blocks storage throws on any use of it. The key then lasts until the page is reloaded. */
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

export const storedKey = () => key;

/** Resolves once there is another key to try. Requests that were refused together share one question. */
export async function askForKey(refused) {
  if (key !== refused) return;
  asking ??= new Promise((resolve, reject) => {
    const dialog = byId('key-dialog');
    byId('key-note').textContent = refused ? 'That key was refused.' : 'It is kept in this tab only, and sent as X-Api-Key.';
    byId('key').value = '';
    dialog.onsubmit = event => {
      event.preventDefault();
      key = byId('key').value.trim();
      withStorage(storage => storage.setItem(NAME, key));
      dialog.close();
      resolve();
    };
    dialog.oncancel = () => reject(new Error('This service needs an API key. Reload the page to enter one.'));
    dialog.showModal();
  }).finally(() => { asking = null; });
  await asking;
}
