import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './project.js';

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** The packages that the product's own code imports. */
export function importedPackages() {
  const names = ['src', 'workers'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((file) => /\.(tsx?|css)$/.test(file) && !/\.(test|local)\./.test(file))
      .flatMap((file) => [
        ...readFileSync(join(root, folder, file), 'utf8').matchAll(
          /(?:from |import ?\(?)['"]((?:@[\w.-]+\/)?\w[\w.-]*)[/'"]/g,
        ),
      ])
      .map((match) => match[1]),
  );
  return [...new Set(names)].filter((name) => locate(name, root)).sort();
}

function locate(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(join(folder, 'package.json'))) return folder;
  return from.length > root.length ? locate(name, dirname(from)) : undefined;
}

/** The licence of every package that the product imports, and of all that those depend on. */
export function licenceTexts() {
  const folders = new Set(importedPackages().map((name) => locate(name, root)));
  for (const folder of folders) {
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
      const found = name.startsWith('@types/') ? undefined : locate(name, folder);
      if (found) folders.add(found);
    }
  }
  const sections = [...folders].map((folder) => {
    const { name, version, license = 'see below', author } = manifestOf(folder);
    const texts = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
      .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
    const fallback = `The package has no licence file.${author ? ` Author: ${author.name ?? author}.` : ''}`;
    return `${name} ${version} (${license})\n\n${texts.join('\n\n') || fallback}\n`;
  });
  return sections.sort().join(`\n${'='.repeat(80)}\n\n`);
}
