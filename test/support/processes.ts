import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { expect, vi } from 'vitest';
import { cleanUp } from './cleanup.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A process of the test's own, in a group of its own, which is killed when the test ends. */
export class Child {
  lines = [];
  stderr = '';
  hasExited = false;

  constructor(command, args, options = {}) {
    this.process = spawn(command, args, {
      detached: true,
      ...options,
      // The machine's extra authorities are no part of a test, and every process would parse them.
      env: { ...process.env, NODE_EXTRA_CA_CERTS: '', ...options.env },
    });
    this.pid = this.process.pid;
    createInterface(this.process.stdout).on('line', (line) => this.lines.push(line));
    this.process.stderr.on('data', (text) => {
      this.stderr += text;
    });
    this.exited = once(this.process, 'close').then(([code, signal]) => {
      this.hasExited = true;
      return code ?? signal;
    });
    cleanUp(() => this.kill());
  }

  get logs() {
    return this.lines.filter((line) => line.startsWith('{"level"')).map((line) => JSON.parse(line));
  }

  /** Waits for a log entry whose message contains `text`. */
  async logged(text) {
    const find = () => this.logs.find((entry) => entry.msg?.includes(text));
    await vi
      .waitUntil(() => find() || this.hasExited, { timeout: 20_000, interval: 10 })
      .catch(() => {});
    expect(find(), `no "${text}" in:\n${this.lines.join('\n')}\n${this.stderr}`).toBeDefined();
    return find();
  }

  signal(name) {
    this.process.kill(name);
  }

  signalAll(name) {
    try {
      process.kill(-this.pid, name);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }

  kill() {
    if (!this.hasExited) this.signalAll('SIGKILL');
    return this.exited;
  }

  /** Itself and all that it has started, less zombies. */
  family() {
    return execFileSync('ps', ['-A', '-o', 'pid=,pgid=,rss=,stat='], { encoding: 'utf8' })
      .split('\n')
      .map((row) => row.trim().split(/\s+/))
      .filter(([, group, , state]) => Number(group) === this.pid && !state.startsWith('Z'))
      .map(([pid, , kilobytes]) => ({ pid: Number(pid), megabytes: kilobytes / 1024 }));
  }

  get megabytes() {
    return this.family().reduce((sum, { megabytes }) => sum + megabytes, 0);
  }
}
