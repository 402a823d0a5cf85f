import { execFileSync } from 'node:child_process';
import { chromium } from 'playwright-core';
import { cleanUp } from './cleanup.js';
import { needs } from './needs.js';

export async function launchChromium(context, args = []) {
  needs(context, 'chromium', 'chromium');
  const browser = await chromium.launch({
    executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args,
  });
  cleanUp(() => browser.close());
  return browser;
}
