<?php
// Answers each line of JSON on standard input with what the preg functions do.
// Offsets are in bytes. See php.ts for the shapes.

function spans(array $groups): array {
  $spans = [];
  foreach ($groups as $name => [$text, $start]) {
    $spans[$name] = $text === null ? null : [$start, $start + strlen($text)];
  }
  return $spans;
}

function search(string $pattern, string $text, int $start, string $template) {
  $how = PREG_OFFSET_CAPTURE | PREG_UNMATCHED_AS_NULL;
  $matches = [];
  // One search after another, which moves on by a character after an empty match.
  for ($at = $start; $at <= strlen($text);) {
    $found = preg_match($pattern, $text, $groups, $how, $at);
    if ($found === false) return null;
    if (!$found) break;
    $spans = spans($groups);
    $matches[] = (object) $spans;
    $at = $spans[0][1];
    if ($at > $spans[0][0]) continue;
    do $at++; while ($at < strlen($text) && (ord($text[$at]) & 0xc0) === 0x80);
  }
  if (preg_match_all($pattern, $text, $all, $how | PREG_SET_ORDER, $start) === false) {
    return null;
  }
  return [
    "matches" => $matches,
    "all" => array_map(fn($groups) => (object) spans($groups), $all),
    "replacedFirst" => preg_replace($pattern, $template, $text, 1),
    "replacedAll" => preg_replace($pattern, $template, $text),
  ];
}

while (($line = fgets(STDIN)) !== false) {
  $question = json_decode($line, flags: JSON_THROW_ON_ERROR);
  error_clear_last();
  @preg_match($question->pattern, "");
  if ($error = error_get_last()) {
    $answer = ["error" => $error["message"]];
  } elseif (isset($question->remove)) {
    $answer = ["left" => preg_replace($question->pattern, "", $question->remove)];
  } else {
    $answer = ["searches" => array_map(
      fn($s) => search($question->pattern, $s->text, $s->start, $question->template),
      $question->subjects,
    )];
  }
  echo json_encode($answer, JSON_UNESCAPED_UNICODE | JSON_INVALID_UTF8_SUBSTITUTE), "\n";
}
