import type { Spelling } from './spelling.js'

function withMark(mark: '.' | ','): Spelling {
  const separator = `[${mark === '.' ? ',' : '.'} \u00a0\u202f\u2009'’]`
  // In India, all groups but the last have two digits.
  const groups = String.raw`[1-9]\d{0,2}(${separator})(?:(?:\d{3}\3)*|(?<!\d{3}.)(?:\d\d\3)+)\d{3}`
  const number = new RegExp(String.raw`^([+\-−]?)(${groups}|\d*)(?:[${mark}](\d+))?(e[+-]?\d+)?$`, 'i')
  return {
    option: ['decimal mark', mark],
    rewrite(text) {
      if (/^(?:nan|[+-]?inf(?:inity)?)$/i.test(text)) return text
      const [, sign = '', whole = '', , fraction, exponent = ''] = number.exec(text) ?? []
      if (!whole && !fraction) return undefined
      return sign.replace('−', '-') + whole.replace(/\D/g, '') + (fraction ? `.${fraction}` : '') + exponent
    },
  }
}

/** `1,234.5` */
export const DECIMAL_POINT = withMark('.')
/** `1.234,5` */
export const DECIMAL_COMMA = withMark(',')

export function numberSpellings(decimalMark: string | undefined): Spelling[] {
  return [DECIMAL_POINT, DECIMAL_COMMA].filter(({ option }) => !decimalMark || option[1] === decimalMark)
}
