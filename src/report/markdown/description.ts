import type { Token } from 'markdown-it'
import { prose } from '../prose.js'
import { codeBlock, codeSpan, escape, pipeTable } from './text.js'

interface Node {
  token: Token
  children: Node[]
}

/** Writes a description anew from what was read of it, so that a richer reader finds no more markup than we did. */
export function writeDescription(description: string): string[] {
  return description === '' ? [] : nest(prose().parse(description, {})).map(block)
}

function nest(tokens: readonly Token[]): Node[] {
  const open: Node[][] = [[]]
  for (const token of tokens) {
    if (token.nesting === -1) {
      open.pop()
      continue
    }
    const node = { token, children: nest(token.children ?? []) }
    open.at(-1)!.push(node)
    if (token.nesting === 1) open.push(node.children)
  }
  return open[0]!
}

function block({ token, children }: Node): string {
  switch (token.tag) {
    case 'ul':
    case 'ol':
      return children
        .map((item) => hang(token.tag === 'ul' ? '- ' : `${item.token.info}. `, blocks(item.children)))
        .join('\n')
    case 'blockquote':
      return blocks(children).replace(/^/gm, '> ')
    case 'code':
      return codeBlock(token.content.replace(/\n$/, ''), token.info)
    case 'table': {
      const rows = children.flatMap((part) =>
        part.children.map((row) => row.children.map((cell) => inlines(cell.children, true))),
      )
      return pipeTable(rows[0]!, rows.slice(1))
    }
    default:
      return inlines(children)
  }
}

function blocks(nodes: readonly Node[]): string {
  return nodes.map(block).join('\n\n')
}

function hang(marker: string, text: string): string {
  return marker + text.replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`)
}

function inlines(nodes: readonly Node[], inTable = false): string {
  const write = ({ token, children }: Node) => {
    const inner = inlines(children, inTable)
    if (token.type === 'code_inline')
      return inTable ? codeSpan(token.content).replaceAll('|', '\\|') : codeSpan(token.content)
    if (token.tag === 'a') return `[${inner}](${String(token.attrGet('href')).replace(/[()&]/g, '\\$&')})`
    if (token.tag === 'br') return '\n'
    return token.type === 'inline' || token.nesting === 1 ? token.markup + inner + token.markup : escape(token.content)
  }
  return nodes.map(write).join('')
}
