import { notice, type Notify, type ParsedSettings } from '@meshloom/adapt-inp/settings';
import { MeshloomError } from '@meshloom/mesh-core';
import type { Span } from '@meshloom/refine';

/** The span whose cells `rounds` of refinement keep, if the settings name one. */
export function planSpan({ settings, placeOf }: ParsedSettings, rounds: number, notify: Notify): Span | undefined {
  const { keepSpanAlong: along, keepSpanAround: around } = settings;
  const key = along ? 'keepSpanAlong' : 'keepSpanAround';
  if (along && around)
    throw new MeshloomError({ ...placeOf(key), reason: 'keepSpanAlong and keepSpanAround exclude each other' });
  const span = along ? { along } : around && { around };
  if (span && rounds === 0)
    notify(notice({ ...placeOf(key), reason: `${key} is without effect, as nothing is refined` }));
  return span;
}
