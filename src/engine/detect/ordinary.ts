import { Head } from './head';
import {
  against,
  allOf,
  fileNamed,
  measure,
  opensWith,
  required,
  Score,
  shareAtLeast,
  sign,
  type Sign,
} from './signs';
import type { Contender } from './ranking';

/** Enough to tell, and few enough that the signs cost little. */
const LINES_TO_JUDGE = 300;

const CODE =
  /^\s*(?:import\s[^;]*(?:from\s+['"]|;$)|from [\w.]+ import |export (?:default|const|function|class|interface|type|declare|\{|\*)|declare (?:global|module|namespace|var|const|function|class) |interface \w+(?:<[^{]*| extends [^{]*)\{|type \w+(?:<[^=]*>)? = |(?:const|let|var) [\w$]+(?::[^=]+)? =|(?:async )?function\b[\w$ *]*\(|def \w+\(|class \w+(?:\(.*\))?:$|#include\s*[<"]|#define \w|#ifndef \w|package [\w.:]+;|func [\w(]|(?:pub )?fn \w+|(?:public|private|protected) [\w<>[\] ]+[({]|module\.exports|['"]use strict|use (?:strict|warnings);|my [$@%]\w|sub \w+ \{|readonly \S+: |set\(\w|end(?:if|function|macro|foreach)\()/;
/** A header or a CMake module may be nearly all comments and declarations, so one of these is enough. */
const SURE_CODE = /^(?:#ifndef[ \t]+\w+\s*$|#if !?defined\(|#\[=*\[\.rst:|cmake_\w+\()/;
const COMMENT = /^\s*(?:[#*]|\/[*/])/;
const YAML_OPENER = /^\s*(?:- )?[\w.-]+:$/;
const YAML_LINE = /^\s*(?:#|- |(?:[a-z_][\w./-]*|"[^"]*"|'[^']*'):(?: |$)|---$)/;

/** A session or a log can print anything, so what it prints says nothing about it. */
const PROMPT_OR_STAMP = /^(?:\[?[\w.-]+@[\w.-]+.*[$#%>] |\$ |PS .*> |\[?\d[\d/ :.-]{7})/;

function opensAsCode({ content }: Head): boolean {
  const first = content.slice(0, LINES_TO_JUDGE).findIndex((line) => SURE_CODE.test(line));
  if (first < 0) return false;
  const above = content.slice(0, first);
  const isOneComment = above[0]?.startsWith('/*') === true && above.at(-1)?.includes('*/') === true;
  return isOneComment || above.every((line) => COMMENT.test(line));
}

const markup = measure(({ content }) => {
  let fences = 0;
  // Between fences, `#` starts a comment.
  const prose = new Head(
    content
      .slice(0, LINES_TO_JUDGE)
      .filter((line) => (fences += Number(/^ {0,3}```/.test(line))) % 2 === 0),
  );
  const headings = prose.count(/^#{1,6} \S/);
  const links = prose.count(/\]\((?:https?:|#|\.)|\*\*\w[^*]*\w\*\*/);
  return { fences, headings, links };
});

const OPENS_AS_SESSION = against('a prompt or a time at the top', opensWith(PROMPT_OR_STAMP, 3));
const TERMINAL_LOG = against(
  "the header of a terminal's log",
  (head) => head.terminal !== undefined,
);

function ordinary(id: string, ...signs: readonly Sign[]): Contender {
  return { id, signs: [...signs, TERMINAL_LOG] };
}

/** Kinds of text that may quote a config or a log, but have no format. */
export const ORDINARY_TEXT: readonly Contender[] = [
  ordinary(
    'a script',
    sign(Score.Quoting, '#! or <# on the first line', opensWith(/^(?:#! ?\/|<#(?:\s|$))/, 1)),
  ),
  ordinary(
    'XML or HTML',
    sign(
      Score.Quoting,
      'a declaration or a root tag on the first line',
      opensWith(/^\s*<(?:\?xml|\?php|!doctype|html|svg|!--)/i, 1),
    ),
  ),
  ordinary(
    'a diff',
    required(
      "a diff's header at the top",
      opensWith(/^(?:diff -|--- \S|Index: |From [0-9a-f]{40} |commit [0-9a-f]{40})/, 3),
    ),
    sign(Score.Quoting, 'a hunk', opensWith(/^@@ -\d/, LINES_TO_JUDGE)),
  ),
  ordinary(
    'mail',
    required(
      'a mail header on the first line',
      opensWith(/^(?:From:? \S|Return-Path:|Received:|Delivered-To:|To:|Date:)/, 1),
    ),
    sign(
      Score.Quoting,
      'a subject and a sender',
      allOf(opensWith(/^Subject:/, 60), opensWith(/^From:/, 60)),
    ),
  ),
  ordinary(
    'a manual page',
    sign(
      Score.Quoting,
      'a roff title or comment on the first line',
      opensWith(/^(?:[.']\\"|\.(?:TH|Dd) )/, 1),
    ),
  ),
  ordinary(
    'Markdown',
    sign(
      Score.Quoting,
      "markup, and a document's file name",
      allOf(
        fileNamed(/\.(?:md|markdown|mdx|rst)$/i),
        markup.where(({ fences, headings, links }) => fences + headings + links > 0),
      ),
    ),
    // A config pasted between one pair of fences is still a config.
    sign(
      Score.Quoting,
      'several fenced blocks',
      markup.where(({ fences }) => fences > 2),
    ),
    sign(
      Score.Quoting,
      'a fenced block, with headings or links',
      markup.where(({ fences, headings, links }) => fences > 0 && headings + links > 0),
    ),
    sign(
      Score.Quoting,
      'headings and links',
      markup.where(({ headings, links }) => headings > 0 && links > 1),
    ),
    OPENS_AS_SESSION,
  ),
  ordinary(
    'source code',
    sign(Score.Quoting, 'imports and declarations', shareAtLeast(0.04, CODE, LINES_TO_JUDGE)),
    sign(
      Score.Quoting,
      'an include guard or a CMake command, below nothing but comments',
      opensAsCode,
    ),
    OPENS_AS_SESSION,
  ),
  ordinary(
    'YAML',
    required('a key with no value on its line', opensWith(YAML_OPENER, LINES_TO_JUDGE)),
    required('an indented key or list item', opensWith(/^\s+(?:- |[\w.-]+: )/, LINES_TO_JUDGE)),
    sign(
      Score.Quoting,
      'nearly all lines are keys, items or comments',
      shareAtLeast(0.85, YAML_LINE, LINES_TO_JUDGE),
    ),
  ),
];
