import type { Spelling } from './spelling.js'

const NOT_FINITE = /^(?:nan|([+-]?)inf(?:inity)?)$/i
/** A minus as typesetters, accountants and ledgers write it. */
const NEGATIVE = /^−(.+)$|^\((.+)\)$|^(.+)-$/

function withMark(mark: '.' | ','): Spelling {
  const separator = `[${mark === '.' ? ',' : '.'} \u00a0\u202f\u2009'’]`
  // In India, all groups but the last have two digits.
  const groups = String.raw`[1-9]\d{0,2}(${separator})(?:(?:\d{3}\3)*|(?<!\d{3}.)(?:\d\d\3)+)\d{3}`
  const fraction = mark === '.' ? String.raw`\.(\d*)` : String.raw`,(\d+)`
  const number = new RegExp(String.raw`^([+-]?)(${groups}|\d*)(?:${fraction})?(e[+-]?\d+)?$`, 'i')
  return {
    option: ['decimal mark', mark],
    rewrite(written) {
      const text = written.replace(/[！-～]+/g, (wide) => wide.normalize('NFKC')).replace(NEGATIVE, '-$1$2$3')
      const [, sign = '', whole = '', , places, exponent = ''] = number.exec(text) ?? []
      if (!whole && !places) return notFinite(text)
      return sign + whole.replace(/\D/g, '') + (places ? `.${places}` : '') + exponent
    },
  }
}

function notFinite(text: string): string | undefined {
  const [found, sign] = NOT_FINITE.exec(text) ?? []
  return found && (sign === undefined ? 'NaN' : `${sign}Infinity`)
}

/** `1,234.5` */
export const DECIMAL_POINT = withMark('.')
/** `1.234,5` */
export const DECIMAL_COMMA = withMark(',')

export function numberSpellings(decimalMark: string | undefined): Spelling[] {
  return [DECIMAL_POINT, DECIMAL_COMMA].filter(({ option }) => !decimalMark || option[1] === decimalMark)
}
