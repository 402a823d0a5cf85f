// Beats once a second for simulated nodes. Arguments: secret, link or http, the proxy's port, their ports.
import { createHmac } from 'node:crypto';
import { Agent, request } from 'node:http';
import { messages } from '../workloads.mjs';

const PERIOD_MS = 1000;
const [secret, transport, proxyPort, ...ports] = process.argv.slice(2);
const node = {
  version: 1,
  host: '127.0.0.1',
  weight: 1,
  pool: 'default',
  instance: 'simulated',
  periodMs: PERIOD_MS,
  takesLinks: transport === 'link',
};

function beat(port, agent) {
  const body = messages.NetSceneSvrHeartbeatReq.encode({
    ...node,
    port,
    sentAt: Date.now(),
  }).finish();
  const signature = createHmac('sha256', secret).update('heartbeat\n').update(body).digest('hex');
  const options = { method: 'POST', agent, headers: { 'netscene-signature': signature } };
  request(`http://127.0.0.1:${proxyPort}/.netscene/heartbeat`, options, (reply) => reply.resume())
    .on('error', () => {})
    .end(body);
}

for (const [index, port] of ports.entries()) {
  const agent = new Agent({ keepAlive: true });
  setTimeout(
    () => setInterval(beat, PERIOD_MS, Number(port), agent),
    (index * PERIOD_MS) / ports.length,
  );
}
