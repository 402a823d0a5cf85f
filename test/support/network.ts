import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { cleanUp, temporaryFolder } from './cleanup.js';
import { Child } from './processes.js';

const ip = (command) => execFileSync('ip', command.split(' '));

/** Hosts in network namespaces of their own, on one bridge. Nothing outside can reach them. */
export class Network {
  #hub = `netscene-${process.pid}-hub`;
  #count = 0;

  constructor(context) {
    const mayCreate = spawnSync('ip', ['netns', 'add', this.#hub]).status === 0;
    context.skip(!mayCreate, "needs root, and ip from Debian's iproute2");
    cleanUp(() => ip(`netns delete ${this.#hub}`));
    ip(`-n ${this.#hub} link add bridge up type bridge`);
  }

  addHost() {
    const number = ++this.#count;
    const [name, port, address] = [
      `netscene-${process.pid}-${number}`,
      `port${number}`,
      `10.77.0.${number}`,
    ];
    ip(`netns add ${name}`);
    cleanUp(() => ip(`netns delete ${name}`));
    ip(`-n ${this.#hub} link add ${port} up master bridge type veth peer name eth0 netns ${name}`);
    for (const command of [
      `address add ${address}/24 dev eth0`,
      'link set eth0 up',
      'link set lo up',
    ])
      ip(`-n ${name} ${command}`);
    return {
      address,
      /** The start of a command line that runs on this host. */
      prefix: ['ip', 'netns', 'exec', name],
      addAddress: (other) => ip(`-n ${name} address add ${other}/24 dev eth0`),
      /** Off the bridge, its packets vanish without a word. */
      cutOff: () => ip(`-n ${this.#hub} link set ${port} nomaster`),
      heal: () => ip(`-n ${this.#hub} link set ${port} master bridge`),
    };
  }
}

/** A Unix socket whose connections come out on `host`, and go to `address:port` from there. */
export async function doorTo(host, address, port) {
  const path = join(temporaryFolder(), 'door');
  const relay = `const net = require('node:net');
    net.createServer((near) => {
      const far = net.connect(${port}, '${address}');
      near.on('error', () => far.destroy()).pipe(far).on('error', () => near.destroy()).pipe(near);
    }).listen(${JSON.stringify(path)}, () => console.log('open'));`;
  const [command, ...args] = [...host.prefix, process.execPath, '-e', relay];
  await once(new Child(command, args).process.stdout, 'data');
  return path;
}
