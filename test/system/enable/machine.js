// A private copy of this machine, with evseat installed as npm would, and programs that act as compositors.
import { realpathSync } from 'node:fs';
import { privateSystem } from '../debian-package/private-system.js';
import { compileProgram } from '../drop-in/build.js';
import { AS_NOBODY, copyOfProject } from '../drop-in/hosts.js';
import { run, start } from '../programs.js';

export const PACKAGE = '/opt/lib/node_modules/evseat';
export const LIBRARY = `${PACKAGE}/build/Release/libinput.so.10`;
export const NODE = '/opt/bin/node';
export const CONFIG = '/etc/ld.so.conf.d/00-evseat.conf';
export const SYSTEM_LIBINPUT = realpathSync(run('gcc', ['-print-file-name=libinput.so.10']).trim());
export const NOBODY = AS_NOBODY.join(' ');

/** `sway` is a plain program and `Hyprland` has a file capability. Node is not in any usual place. */
export async function machine() {
  const { enter, sh } = await privateSystem();
  sh(`
    mkdir /run/new
    mount -t tmpfs -o mode=755 tmpfs /run/new
    mkdir -p /run/new/bin /run/new/lib/node_modules
    cp -R ${copyOfProject()} /run/new/lib/node_modules/evseat
    chmod -R u=rwX,go=rX /run/new
    install ${process.execPath} /run/new/bin/node
    install ${compileProgram('idle-host')} /run/new/bin/sway
    mount --bind /run/new /opt
    rm -f /usr/bin/node /usr/local/bin/node
    cp /opt/bin/sway /opt/bin/Hyprland
    setcap cap_sys_nice=ep /opt/bin/Hyprland
    ln -s /opt/bin/sway /opt/bin/Hyprland /usr/local/bin/
    printf '#!/bin/sh\\nexec ${NODE} ${PACKAGE}/dist/cli/main.js "$@"' >/usr/local/bin/evseat
    chmod 755 /usr/local/bin/evseat`);
  const inPath = (script) => sh(`PATH=/usr/local/bin:$PATH; cd /; ${script}`);
  return {
    sh: inPath,
    /** Runs a command that may fail, and returns its exit status and all of its output. */
    attempt(command) {
      const [, output, status] = /^(.*?)(\d+)\n$/s.exec(inPath(`${command} && echo 0 || echo $?`));
      return { status: Number(status), output };
    },
    /** What a compositor prints that an ordinary user starts with an empty environment. */
    login: (name = 'Hyprland') => sh(`${NOBODY} env -i /opt/bin/${name} </dev/null`),
    /** Starts a compositor as an ordinary user, and returns its pid once it has a context. */
    async startCompositor(...argv) {
      const words = [...enter.slice(1), ...AS_NOBODY, 'env', '-i', 'PATH=/usr/local/bin:/usr/bin', ...argv];
      const compositor = start(enter[0], words);
      await compositor.says(/^on (evseat|libinput)$/m);
      return compositor.child.pid;
    },
    bootWith(parameters) {
      const bytes = Buffer.from(`${parameters}\n`).toString('base64');
      sh(`echo ${bytes} | base64 -d >/run/cmdline; mount --bind /run/cmdline /proc/cmdline`);
    },
    /** Replaces the system's libinput with one that exports a function under a symbol version. */
    upgradeLibinput(version, name) {
      sh(`cd /run; echo 'void ${name}() {}' >new.c; echo '${version} { ${name}; };' >versions
        gcc -shared -fPIC -Wl,-soname=libinput.so.10,--version-script=versions new.c -o ${SYSTEM_LIBINPUT}`);
    },
  };
}
