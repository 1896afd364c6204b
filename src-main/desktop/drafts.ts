/** Unsaved work, copied to the app's own folder at every change so that a crash loses none of it. */
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { z } from 'zod';
import type { Draft, OpenedProject } from '../../src-core/bridge/desktop';
import { storedProjectSchema, type Project } from '../../src-core/project/project-file';
import { readAppData, writeAppData } from './app-data';

const draftSchema = z.object({
  path: z.string().nullable(),
  savedAt: z.number(),
  project: storedProjectSchema,
});

export class Drafts {
  private current = `${randomUUID()}.json`;

  constructor(private readonly folder: string) {}

  note(path: string | null, project: Project | null): void {
    if (project) writeAppData(join(this.folder, this.current), { path, savedAt: Date.now(), project });
    else this.discard(this.current);
  }

  /** After the page has crashed, its draft becomes one to recover. */
  abandon(): void {
    this.current = `${randomUUID()}.json`;
  }

  list(): Draft[] {
    const ids = existsSync(this.folder) ? readdirSync(this.folder) : [];
    return ids
      .filter((id) => id !== this.current)
      .flatMap((id) => {
        const draft = readAppData(join(this.folder, id), draftSchema);
        if (!draft) return [];
        const title = draft.path === null ? draft.project.circuits[0].name : basename(draft.path);
        return [{ id, title, savedAt: draft.savedAt }];
      })
      .sort((a, b) => b.savedAt - a.savedAt);
  }

  /** The draft's file goes on as the current one, so the work is on disk at every moment. */
  resume(id: string): OpenedProject | null {
    const draft = readAppData(join(this.folder, basename(id)), draftSchema);
    if (!draft) return null;
    this.current = basename(id);
    return { kind: 'project', path: draft.path, project: draft.project };
  }

  discard(id: string): void {
    rmSync(join(this.folder, basename(id)), { force: true });
  }
}
