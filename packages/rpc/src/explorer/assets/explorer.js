import { RpcClient } from './client.js';
import { buildForm, element } from './form.js';
import { callRoute, routeEntries } from './routes.js';

const MAX_SHOWN_ITEMS = 500;

const $ = (selector) => document.querySelector(selector);
const entries = [];
let client;
let running;

/** The page's query goes along, since middleware may look for a token there. */
async function request(path, init) {
  const response = await fetch(path + location.search, init);
  if (!response.ok) throw new Error(`${response.status} ${await response.text()}`);
  return response;
}

async function callScene({ type }, message, signal) {
  const post = (path, body) => request(path, { method: 'POST', body, signal });
  const envelope = await post(`encode/${type}`, new Blob([JSON.stringify(message)]));
  // Any path without a POST route takes envelopes.
  const reply = await post('envelope', await envelope.blob());
  const { errcode, errmsg, result } = await (
    await post(`decode/${type}`, await reply.blob())
  ).json();
  if (errcode !== 0) throw Object.assign(new Error(errmsg), { code: errcode });
  return result;
}

function showValue(value, indent) {
  showText(`${JSON.stringify(value, undefined, indent)}\n`);
}

function showText(text) {
  const log = $('#result');
  log.append(text);
  if (log.childNodes.length > MAX_SHOWN_ITEMS) log.firstChild.remove();
}

function showStatus(text, { isBusy = false, hasFailed = false } = {}) {
  Object.assign($('#status'), { textContent: text, className: hasFailed ? 'failed' : '' });
  $('#cancel').disabled = !isBusy;
}

function reset() {
  running?.abort();
  running = undefined;
  $('#result').replaceChildren();
  showStatus('');
}

async function call(entry, form) {
  reset();
  const controller = new AbortController();
  const { signal } = controller;
  const startedAt = performance.now();
  running = controller;
  showStatus('Calling…', { isBusy: true });
  const took = () => `in ${Math.round(performance.now() - startedAt)} ms`;
  try {
    if (entry.route) {
      const { status, ok } = await callRoute(entry.route, form.read(), signal, showText);
      showStatus(`Status ${status} ${took()}`, { hasFailed: !ok });
      return;
    }
    const result = await (entry.type === undefined
      ? client.call(entry.name, form.read(), { signal, onItem: (item) => showValue(item) })
      : callScene(entry, form.read(), signal));
    if (result !== null || !$('#result').hasChildNodes()) showValue(result, 2);
    showStatus(`Done ${took()}`);
  } catch (error) {
    if (running !== controller) return;
    if (signal.aborted) showStatus('Cancelled');
    else
      showStatus(`Error${error.code ? ` ${error.code}` : ''}: ${error.message}`, {
        hasFailed: true,
      });
  }
}

function showChosen() {
  const entry = entries.find(({ link }) => link.hash === location.hash) ?? entries[0];
  reset();
  $('#name').textContent =
    entry?.name ?? 'This app has no functions, routes with options or protobuf scenes.';
  if (!entry) return;
  const form = buildForm(entry.input);
  for (const { link } of entries) link.ariaCurrent = link === entry.link ? 'page' : null;
  $('#description').textContent = entry.description;
  $('#fields').replaceChildren(form.node);
  $('#output').textContent = JSON.stringify(entry.output, undefined, 2);
  $('form').hidden = false;
  $('form').onsubmit = (event) => {
    event.preventDefault();
    void call(entry, form);
  };
}

function list(heading, items) {
  if (items.length > 0) $('nav').append(element('h3', {}, heading));
  for (const item of items) {
    const link = element(
      'a',
      { href: `#${encodeURIComponent(item.type ?? item.name)}` },
      ...item.name.split(/(?=\/)/).flatMap((part) => [part, element('wbr')]),
    );
    entries.push({ ...item, link });
    $('nav').append(link);
  }
}

try {
  const { functions, scenes, openApi, root } = await (await request('catalog')).json();
  // It connects at once, and an app without functions has no socket.
  if (functions.length > 0)
    client = new RpcClient(location.pathname.slice(0, -1) + location.search);
  list('Functions', functions);
  list('Routes', routeEntries(openApi, root));
  list('Protobuf scenes', scenes);
  $('#cancel').onclick = () => running?.abort();
  addEventListener('hashchange', showChosen);
  showChosen();
} catch (error) {
  $('#name').textContent = `The list did not load: ${error.message}`;
}
