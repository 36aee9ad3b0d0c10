import type { Database } from '../src/store/database.js';
import type { QuotaFeed } from '../src/store/quota-feed.js';
import type { View } from '../src/store/view.js';
import type { Caller } from '../src/workflows/tokens.js';
import { Access } from './access/access.js';
import { ConfinedView } from './access/confined-view.js';

export interface Services {
  database: Database;
  /** Absent where nothing can subscribe, as on the command line. */
  feed?: QuotaFeed;
}

/** What one operation's resolvers share. Views, and with them loaders, are made on first use. */
export class Context {
  readonly database: Database;
  readonly feed: QuotaFeed | undefined;
  /** What the caller's token reaches. */
  readonly access: Access;
  private readonly views = new Map<number | undefined, Promise<View>>();

  private confined: Context | undefined;

  /** @param view the present, if already known: it comes with a subscription's event, or with the token */
  constructor(
    services: Services,
    readonly caller: Caller,
    view?: View,
  ) {
    this.database = services.database;
    this.feed = services.feed;
    this.access = new Access(caller.scope, () => this.view());
    if (view) this.views.set(undefined, Promise.resolve(view));
  }

  /** The one revision that this operation reads as the present, or the one that stood at `knownAt`. */
  view(knownAt?: Date | null): Promise<View> {
    const key = knownAt?.getTime();
    const view = this.views.get(key) ?? this.database.view(knownAt ?? undefined);
    this.views.set(key, view);
    return view;
  }

  /** The same operation, for a field that prices outside any fund. A fund's own valuation may read the quotas that it holds. */
  outsideFunds(): Context {
    return (this.confined ??= new ConfinedContext(this));
  }

  /** After a write, so that the mutation's own result sees it. */
  moveOn(): void {
    this.views.clear();
    this.confined = undefined;
  }
}

class ConfinedContext extends Context {
  private readonly confinedViews = new WeakMap<View, View>();

  constructor(private readonly whole: Context) {
    super(whole, whole.caller);
  }

  override async view(knownAt?: Date | null): Promise<View> {
    const view = await this.whole.view(knownAt);
    const confined = this.confinedViews.get(view) ?? new ConfinedView(view, this.whole.access);
    this.confinedViews.set(view, confined);
    return confined;
  }
}
