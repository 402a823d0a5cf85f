import { Chart } from './chart.js';
import { showUpstreams } from './upstream-table.js';

const POLL_MS = 1000;
const SHARE_POLLS = 10;

const charts = {
  rate: new Chart('rate', 'a second'),
  latency: new Chart('latency', 'ms'),
  errors: new Chart('errors', 'a second'),
  shed: new Chart('shed', 'a second'),
};
const [connection, notice, unlock, dialog] = ['#connection', '#notice', '#unlock', 'dialog'].map(
  (selector) => document.querySelector(selector),
);
/** The last totals, oldest first. */
let history = [];

function call(path, method = 'GET') {
  const secret = sessionStorage.getItem('secret');
  // A header holds bytes, and the secret is UTF-8.
  const token = secret && String.fromCharCode(...new TextEncoder().encode(secret));
  return fetch(path, {
    method,
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    signal: AbortSignal.timeout(3000),
  });
}

/** Resolves with whether one was given. */
function askForSecret() {
  const input = dialog.querySelector('input');
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      if (dialog.returnValue) sessionStorage.setItem('secret', input.value.trim());
      input.value = '';
      resolve(dialog.returnValue !== '');
    };
  });
}

async function act(id, action) {
  const send = () => call(`api/nodes/${encodeURIComponent(id)}/${action}`, 'POST');
  let problem = '';
  try {
    let response = await send();
    if (response.status === 401) {
      if (!(await askForSecret())) return;
      response = await send();
    }
    if (!response.ok)
      problem = response.status === 401 ? 'That is not the secret.' : (await response.json()).error;
  } catch {
    problem = 'The proxy did not answer.';
  }
  notice.textContent = problem;
  notice.hidden = problem === '';
}

const sum = (counts, isWanted = () => true) =>
  Object.entries(counts).reduce((total, [key, count]) => total + (isWanted(key) ? count : 0), 0);

/** Interpolates within a bucket, as Prometheus does. */
function p99Ms(before, now) {
  const buckets = Object.entries(now)
    .map(([bound, count]) => [
      Number(bound.replace('+Inf', 'Infinity')),
      count - (before[bound] ?? 0),
    ])
    .sort(([a], [b]) => a - b);
  const rank = 0.99 * (buckets.at(-1)?.[1] ?? 0);
  if (rank === 0) return undefined;
  const index = buckets.findIndex(([, count]) => count >= rank);
  const [[low, below], [high, within]] = [buckets[index - 1] ?? [0, 0], buckets[index]];
  return (
    1000 * (high === Infinity ? low : low + ((high - low) * (rank - below)) / (within - below))
  );
}

function show(now) {
  if (history.at(-1)?.pid !== now.pid) history = [];
  const [first = now, last] = [history[0], history.at(-1)];
  history = [...history.slice(1 - SHARE_POLLS), now];
  if (last) {
    const perSecond = (total) => (1000 * (total(now) - total(last))) / (now.at - last.at);
    charts.rate.add(perSecond(({ byStatus }) => sum(byStatus)));
    charts.errors.add(perSecond(({ byStatus }) => sum(byStatus, (status) => status >= 500)));
    charts.shed.add(perSecond(({ shed }) => shed));
    charts.latency.add(p99Ms(last.byLatency, now.byLatency));
  }
  const served = (id) => (now.byUpstream[id] ?? 0) - (first.byUpstream[id] ?? 0);
  const total = now.upstreams.reduce((all, { id }) => all + served(id), 0);
  showUpstreams(now.upstreams, (id) => (total > 0 ? served(id) / total : undefined), act);
}

async function poll() {
  const response = await call('dashboard.json').catch(() => undefined);
  const totals = response?.ok && (await response.json().catch(() => undefined));
  const isLocked = response?.status === 401;
  const trouble = isLocked ? 'This admin port needs the secret.' : 'Disconnected. Trying again…';
  const state = totals ? 'Live' : trouble;
  if (connection.textContent !== state) connection.textContent = state;
  unlock.hidden = !isLocked;
  document.body.classList.toggle('is-stale', !totals);
  if (totals) show(totals);
  else for (const chart of Object.values(charts)) chart.add(undefined);
  setTimeout(poll, POLL_MS);
}

unlock.onclick = askForSecret;
poll();
