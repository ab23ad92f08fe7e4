import { Head } from './head';

/** Signs of a kind of text that may quote a config or a log, but is not one. */
interface Sign {
  readonly what: string;
  readonly holds: (head: Head) => boolean;
}

/** Enough to tell, and few enough that the signs cost little. */
const LINES_TO_JUDGE = 300;

const CODE =
  /^\s*(?:import\s[^;]*(?:from\s+['"]|;$)|from [\w.]+ import |export (?:default|const|function|class|interface|type|declare|\{|\*)|declare (?:global|module|namespace|var|const|function|class) |interface \w+(?:<[^{]*| extends [^{]*)\{|type \w+(?:<[^=]*>)? = |(?:const|let|var) [\w$]+(?::[^=]+)? =|(?:async )?function\b[\w$ *]*\(|def \w+\(|class \w+(?:\(.*\))?:$|#include\s*[<"]|#define \w|#ifndef \w|package [\w.:]+;|func [\w(]|(?:pub )?fn \w+|(?:public|private|protected) [\w<>[\] ]+[({]|module\.exports|['"]use strict|use (?:strict|warnings);|my [$@%]\w|sub \w+ \{|readonly \S+: |set\(\w|end(?:if|function|macro|foreach)\()/;
/** A header or a CMake module may be nearly all comments and declarations, so one of these is enough. */
const SURE_CODE = /^(?:#ifndef[ \t]+\w+\s*$|#if !?defined\(|#\[=*\[\.rst:|cmake_\w+\()/;
const COMMENT = /^\s*(?:[#*]|\/[*/])/;
const YAML_OPENER = /^\s*(?:- )?[\w.-]+:$/;
const YAML_LINE = /^\s*(?:#|- |(?:[a-z_][\w./-]*|"[^"]*"|'[^']*'):(?: |$)|---$)/;

const SIGNS: readonly Sign[] = [
  { what: 'a script', holds: (head) => head.opensWith(/^(?:#! ?\/|<#(?:\s|$))/, 1) },
  {
    what: 'XML or HTML',
    holds: (head) => head.opensWith(/^\s*<(?:\?xml|\?php|!doctype|html|svg|!--)/i, 1),
  },
  {
    what: 'a diff',
    holds: (head) =>
      head.opensWith(/^(?:diff -|--- \S|Index: |From [0-9a-f]{40} |commit [0-9a-f]{40})/, 3) &&
      head.has(/^@@ -\d/),
  },
  {
    what: 'mail',
    holds: (head) =>
      head.opensWith(/^(?:From:? \S|Return-Path:|Received:|Delivered-To:|To:|Date:)/, 1) &&
      head.opensWith(/^Subject:/, 60) &&
      head.opensWith(/^From:/, 60),
  },
  { what: 'a manual page', holds: (head) => head.opensWith(/^(?:[.']\\"|\.(?:TH|Dd) )/, 1) },
  { what: 'Markdown', holds: isMarkdown },
  {
    what: 'source code',
    holds: (head) =>
      !head.opensWith(PROMPT_OR_STAMP, 3) && (head.share(CODE) >= 0.04 || opensAsCode(head)),
  },
  {
    what: 'YAML',
    holds: (head) =>
      head.has(YAML_OPENER) && head.has(/^\s+(?:- |[\w.-]+: )/) && head.share(YAML_LINE) >= 0.85,
  },
];

/** A session or a log can print anything, so what it prints says nothing about it. */
const PROMPT_OR_STAMP = /^(?:\[?[\w.-]+@[\w.-]+.*[$#%>] |\$ |PS .*> |\[?\d[\d/ :.-]{7})/;

function opensAsCode({ content }: Head): boolean {
  const first = content.findIndex((line) => SURE_CODE.test(line));
  if (first < 0) return false;
  const above = content.slice(0, first);
  const isOneComment = above[0]?.startsWith('/*') === true && above.at(-1)?.includes('*/') === true;
  return isOneComment || above.every((line) => COMMENT.test(line));
}

function isMarkdown(head: Head): boolean {
  if (head.opensWith(PROMPT_OR_STAMP, 3)) return false;
  let fences = 0;
  // Between fences, `#` starts a comment.
  const prose = new Head(
    head.content.filter((line) => (fences += Number(/^ {0,3}```/.test(line))) % 2 === 0),
  );
  const headings = prose.count(/^#{1,6} \S/);
  const links = prose.count(/\]\((?:https?:|#|\.)|\*\*\w[^*]*\w\*\*/);
  if (/\.(?:md|markdown|mdx|rst)$/i.test(head.fileName) && fences + headings + links > 0) {
    return true;
  }
  // A config pasted between fences is still a config: Markdown has more to it than that.
  return fences > 2 || (fences > 0 && headings + links > 0) || (headings > 0 && links > 1);
}

/** Names the kind of ordinary text that this is, if it is surely one. */
export function ordinaryText(head: Head): string | undefined {
  const start = new Head(head.content.slice(0, LINES_TO_JUDGE), head.fileName);
  return SIGNS.find((sign) => sign.holds(start))?.what;
}
