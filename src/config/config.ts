import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Device } from '../device/device.js';
import type { DeviceOptions } from '../device/options.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { Configuration } from '../seat/configuration.js';
import { quoted } from '../text/printable.js';
import { FileError, formatProblem, type Problem } from '../text/problem.js';
import { fileFailure, readText } from '../text/read-text.js';
import { ignoringSection, resolveOptions, sectionsFor } from './resolve.js';
import { readSections, type ConfigSection } from './sections.js';

const MAX_CONFIG_BYTES = 2 ** 20;

function filesAt(path: string): string[] {
  try {
    return statSync(path).isDirectory()
      ? readdirSync(path)
          .filter((name) => /^[^.].*\.conf$/.test(name))
          .sort()
          .map((name) => join(path, name))
      : [path];
  } catch (error) {
    throw new FileError(path, fileFailure(error));
  }
}

/** InputClass files. Give it to a backend as `config`. */
export class Config implements Configuration {
  problems: readonly Problem[] = [];
  /** @internal */
  sections: readonly ConfigSection[] = [];
  readonly #paths: readonly string[];
  readonly #subscribers = new Set<() => void>();

  /** @internal */
  constructor(paths: readonly string[]) {
    this.#paths = paths;
    this.reload();
  }

  /** Reads the files again, and brings the devices of its backends in line. If a path has gone, it throws and nothing changes. */
  reload(): void {
    const problems: Problem[] = [];
    this.sections = this.#paths.flatMap(filesAt).flatMap((file) => {
      try {
        return readSections(file, readText(file, MAX_CONFIG_BYTES).text, problems);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        problems.push({ severity: 'error', file, message: error.reason });
        return [];
      }
    });
    this.problems = problems;
    for (const changed of [...this.#subscribers]) changed();
  }

  ignores(device: DeviceInfo): string | null {
    const section = ignoringSection(sectionsFor(this.sections, device));
    return section
      ? formatProblem({ ...section, message: `the section ${quoted(section.identifier)} sets Ignore` })
      : null;
  }

  optionsFor(device: Device, refused: (message: string) => void): DeviceOptions {
    const { options, outcomes } = resolveOptions(sectionsFor(this.sections, device.info), device);
    for (const { section, assignment, refusal } of outcomes) {
      if (refusal) refused(formatProblem({ file: section.file, line: assignment.line, message: refusal }));
    }
    return options;
  }

  subscribe(changed: () => void): () => void {
    this.#subscribers.add(changed);
    return () => this.#subscribers.delete(changed);
  }
}

/** Reads xorg.conf files, and the `*.conf` files of directories, in order. Throws a FileError for a path that does not exist. */
export function loadConfig(...paths: string[]): Config {
  return new Config(paths);
}
