import { isBuilt, isInstalled, run } from './project.js';

if (!isInstalled()) {
  console.error('Installing dependencies…');
  // No dependency needs its install script, and the build follows below.
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], {
    shell: process.platform === 'win32',
  });
}
if (!isBuilt()) {
  console.error('Building…');
  run(process.execPath, ['scripts/build.js']);
}
