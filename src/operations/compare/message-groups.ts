import { learnTemplates } from './learning';
import type { Members } from './members';
import { Template } from './template';

interface Cluster {
  readonly template: Template;
  readonly members: Members;
}

/** After this many new patterns they are merged, so that a million user names do not fill memory. */
const BATCH = 20_000;

/** Gathers messages by their patterns, and those into the templates that they turn out to share. */
export class MessageGroups {
  private learned: Cluster[] = [];
  /** The patterns met since, by kind. */
  private readonly recent = new Map<string, Map<string, Members>>();
  private recentCount = 0;

  constructor(private readonly newMembers: () => Members) {}

  get size(): number {
    return this.learned.length;
  }

  membersLike(kind: string, pattern: string): Members {
    const known = this.recent.get(kind)?.get(pattern);
    if (known) return known;
    // Where little can be merged, batches grow, which keeps the work linear.
    if (this.recentCount >= Math.max(BATCH, this.size)) this.learn();
    const members = this.newMembers();
    const patterns = this.recent.get(kind) ?? new Map<string, Members>();
    this.recent.set(kind, patterns.set(pattern, members));
    this.recentCount++;
    return members;
  }

  groups(): { kind: string; pattern: string[]; isTemplate: true; members: Members }[] {
    this.learn();
    return this.learned.map(({ template, members }) => ({
      kind: template.kind,
      pattern: [template.toString()],
      isTemplate: true,
      members,
    }));
  }

  private learn(): void {
    this.learned = learnTemplates(this.clusters(), (into, other) =>
      into.members.merge(other.members),
    );
    this.recent.clear();
    this.recentCount = 0;
  }

  private *clusters(): Generator<Cluster> {
    yield* this.learned;
    for (const [kind, patterns] of this.recent) {
      for (const [pattern, members] of patterns)
        yield { template: new Template(kind, pattern), members };
    }
  }
}
