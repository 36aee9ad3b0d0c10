import { Always, Maybe, Output } from '../decorators.js';
import { DateTimeScalar } from '../scalars.js';

@Output('Caller', 'Who is asking, and what their token allows.')
export class CallerType {
  @Always(() => String, 'The author of their writes.') name!: string;
  @Always(() => [String], 'Of read, price, approve, publish and admin.') roles!: readonly string[];
  @Maybe(() => String, 'The administrator that the token is confined to, if any.') administrator?:
    string | undefined;
  @Maybe(() => [String], 'The funds that the token is confined to, if any.') funds?:
    readonly string[] | undefined;
  @Maybe(() => DateTimeScalar, 'Null if it does not expire.') expiresAt?: Date | null | undefined;
}
