-- Version 1. Times are milliseconds since 1970, and days are the learner's own, as 2026-12-21.

CREATE TABLE attempts (
    id          INTEGER PRIMARY KEY,
    kind        TEXT NOT NULL,
    exercise    TEXT,              -- the id of a written exercise
    slot        TEXT NOT NULL,     -- of one kind and slot, only the latest attempt stays open
    instance    TEXT NOT NULL,     -- JSON: the exercise itself
    conventions TEXT NOT NULL,     -- JSON: the settings that it began with
    draft       TEXT NOT NULL DEFAULT '',
    is_open     INTEGER NOT NULL,
    touched_at  INTEGER NOT NULL,
    steps       INTEGER,           -- these two once it is finished
    first_try   INTEGER
);
CREATE INDEX open_attempts ON attempts (touched_at) WHERE is_open;
CREATE INDEX finished_exercises ON attempts (exercise, steps, first_try, touched_at)
    WHERE exercise IS NOT NULL AND steps IS NOT NULL;

-- All that a learner did, in order. An attempt is resumed by replaying its moves.
CREATE TABLE moves (
    id       INTEGER PRIMARY KEY,
    attempt  INTEGER NOT NULL,
    kind     TEXT NOT NULL,
    at       INTEGER NOT NULL,
    day      TEXT NOT NULL,
    step     INTEGER NOT NULL,
    result   TEXT NOT NULL CHECK (result IN ('right', 'wrong', 'shown', 'undo')),
    is_first INTEGER NOT NULL,     -- the first try at its step
    answer   TEXT NOT NULL,        -- ':fill' for a cell filled in; with 'undo', a shorter label
    cause    TEXT,
    title    TEXT                  -- the cause in words
);
CREATE INDEX moves_of_attempt ON moves (attempt);
CREATE INDEX mistakes_of_kind ON moves (kind) WHERE cause IS NOT NULL;

CREATE TABLE skills (
    kind       TEXT PRIMARY KEY,
    level      INTEGER NOT NULL,
    mastery    REAL NOT NULL,
    stability  REAL,               -- these three from the first rating on
    difficulty REAL,
    rated_at   INTEGER,
    due_at     INTEGER NOT NULL
);

CREATE TABLE quizzes (
    id      INTEGER PRIMARY KEY,
    at      INTEGER NOT NULL,
    setup   TEXT NOT NULL,         -- kinds, level, length and time; equal for quizzes that compare
    correct INTEGER NOT NULL,
    millis  INTEGER NOT NULL
);

CREATE TABLE notes (
    name TEXT PRIMARY KEY,
    text TEXT NOT NULL
);
