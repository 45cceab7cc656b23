//! What a screen asks of the app.

use super::job::Job;
use super::series::Series;
use crate::formats::Input;
use crate::study::exam::Exam;
use crate::study::quiz::Setup;
use crate::study::{RecordedAttempt, Request};
use crate::tutor::Instance;

pub enum Action {
    Quit,
    Home,
    Help,
    /// Go back to the exercise that was left.
    Continue,
    /// Start an exercise; a written one resumes if it can.
    Start(Request),
    /// Start this very instance afresh.
    Again(Instance, Option<Series>),
    /// Start the next drill of a series, or go home after the last.
    Series(Series),
    /// Read the lesson of the topic at this position.
    Lesson(usize, Option<String>),
    /// Ask for the learner's own input for this kind.
    Open(Instance),
    Sandbox,
    /// Ask which exercise to do on this.
    PractiseOn(Input),
    /// Wait for this, and give its product to the screen that asked.
    Await(Job),
    PlanQuiz,
    Quiz(Setup),
    /// Go on with the unfinished exam, or else set one up.
    PlanExam,
    Sit(Box<Exam>),
    /// Do these steps, and then come back to the whole answer that was left.
    Detour(Box<RecordedAttempt>),
    Progress,
    Settings,
}
