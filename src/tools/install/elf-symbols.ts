// Reads the symbols that a shared library exports. It knows the ELF variant of x86-64 and arm64: 64 bits,
// little-endian.
import { readFileSync } from 'node:fs';

const MAGIC = Buffer.from('\x7fELF\x02\x01', 'latin1');
/** The offsets of fields in Elf64_Ehdr, Elf64_Shdr and Elf64_Sym. */
const HEADER = { machine: 0x12, sections: 0x28, sectionBytes: 0x3a, sectionCount: 0x3c };
const SECTION = { type: 0x4, offset: 0x18, size: 0x20, link: 0x28 };
const SYMBOL = { name: 0x0, section: 0x6, bytes: 0x18 };
const SHT_DYNSYM = 11;
const SHN_UNDEF = 0;

export interface ElfExports {
  /** The architecture, as `e_machine`. */
  readonly machine: number;
  readonly symbols: readonly string[];
  /** All names in the dynamic string table, which include those of the symbol versions. */
  readonly strings: readonly string[];
}

function parse(elf: Buffer): ElfExports {
  const numberAt = (offset: number): number => Number(elf.readBigUInt64LE(offset));
  const sections = Array.from({ length: elf.readUInt16LE(HEADER.sectionCount) }, (_, index) => {
    const at = numberAt(HEADER.sections) + index * elf.readUInt16LE(HEADER.sectionBytes);
    const start = numberAt(at + SECTION.offset);
    const content = elf.subarray(start, start + numberAt(at + SECTION.size));
    return { type: elf.readUInt32LE(at + SECTION.type), link: elf.readUInt32LE(at + SECTION.link), content };
  });
  const { content: table, link } = sections.filter(({ type }) => type === SHT_DYNSYM)[0];
  const names = sections[link].content.toString('latin1');
  const symbols: string[] = [];
  for (let at = 0; at < table.length; at += SYMBOL.bytes) {
    const start = table.readUInt32LE(at + SYMBOL.name);
    const isDefined = table.readUInt16LE(at + SYMBOL.section) !== SHN_UNDEF;
    if (isDefined) symbols.push(names.slice(start, names.indexOf('\0', start)));
  }
  return { machine: elf.readUInt16LE(HEADER.machine), symbols, strings: names.split('\0') };
}

/** Returns null if the file is missing, damaged or of another ELF variant. */
export function readExports(file: string): ElfExports | null {
  try {
    const elf = readFileSync(file);
    return elf.subarray(0, MAGIC.length).equals(MAGIC) ? parse(elf) : null;
  } catch {
    return null;
  }
}
