import { didYouMean } from '@meshloom/mesh-core/text';
import type { Attribute, Inflow } from './attribute.js';
import { faultOf, type Line } from './line.js';
import { isQuoted } from './targets.js';
import type { ValueReader } from './values.js';

const PROFILES: readonly Inflow['profile'][] = ['parabolic', 'plug', 'womersley'];

/** Reads the `words` after the dimension: a flow rate or a file, a profile and, for Womersley's, the viscosity. */
export function parseInflow(
  line: Line,
  target: Inflow['target'],
  [rate, written = '', ...rest]: readonly string[],
  reader: ValueReader,
): Pick<Attribute, 'values' | 'expressions' | 'period' | 'inflow'> {
  const isFile = isQuoted(rate) || /^[^{].*\.[a-z]\w*$/i.test(rate);
  const value = isFile ? { values: [NaN] } : reader.read(line, [rate]);
  const profile = PROFILES.find((name) => name === written.toLowerCase());
  if (!profile) {
    const remedy = `The profiles are ${PROFILES.join(', ')}.${didYouMean(written, PROFILES, 3)}`;
    throw faultOf(line, written ? `there is no profile "${written}"` : 'a profile must follow the flow rate', remedy);
  }
  const viscosity = profile === 'womersley' && rest.length > 0 ? reader.readFixed(line, rest.shift() as string) : 0;
  if (profile === 'womersley' && !(viscosity > 0)) {
    const remedy = 'Write the viscosity over the density after it, as in "womersley 0.04".';
    throw faultOf(line, '"womersley" needs a kinematic viscosity above 0', remedy);
  }
  if (rest.length > 0) throw faultOf(line, `"${rest.join(' ')}" follows the profile`);
  const waveformFile = isQuoted(rate) ? rate.slice(1, -1) : rate;
  return {
    ...value,
    inflow: { target, profile, ...(viscosity > 0 && { viscosity }), ...(isFile && { waveformFile }) },
  };
}
