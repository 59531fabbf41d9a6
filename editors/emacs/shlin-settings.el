;;; shlin-settings.el --- Settings of the shlin language server  -*- lexical-binding: t -*-

;;; Commentary:

;; Generated from analysis/settings by: go test ./analysis/settings -update

;;; Code:

(defgroup shlin nil
  "Sharing and linearity hints for Prolog.
A setting that is nil follows the project's .shlin.toml, or the default."
  :group 'languages)

(defvar shlin-settings-hook nil
  "Hook run after a setting has been customized.")

(defun shlin-settings--set (variable value)
  "Set VARIABLE to VALUE, and run `shlin-settings-hook'."
  (set-default-toplevel-value variable value)
  (run-hooks 'shlin-settings-hook))

(defcustom shlin-domain nil
  "What the analysis tracks.
\"shlin2\": Sharing, with linearity inside each group.  The most
precise.
\"shlin\": Sharing, with one set of linear variables.
\"sharing\": Sharing alone."
  :type '(choice (const :tag "Unset" nil) (const "shlin2") (const "shlin") (const "sharing"))
  :set #'shlin-settings--set)

(defcustom shlin-mgu nil
  "How a unification is analysed.
\"optimal\": The most precise operator for one binding.
\"standard\": The classic operator.
\"no-independence\": The classic operator without its independence
check.  Only with the domain \"shlin\"."
  :type '(choice (const :tag "Unset" nil) (const "optimal") (const "standard") (const "no-independence"))
  :set #'shlin-settings--set)

(defcustom shlin-backward nil
  "How a predicate's answer returns to its caller.
\"match\": By optimal matching.  The most precise.
\"mgu\": By unification alone.
\"plain-match\": By matching that treats sharing and linearity apart.
Only with the domain \"shlin\"."
  :type '(choice (const :tag "Unset" nil) (const "match") (const "mgu") (const "plain-match"))
  :set #'shlin-settings--set)

(defcustom shlin-freeness nil
  "Also track which variables are certainly unbound.
Use `:json-false' to switch it off."
  :type '(choice (const :tag "Unset" nil) (const :tag "On" t) (const :tag "Off" :json-false))
  :set #'shlin-settings--set)

(defcustom shlin-shapes nil
  "Also track the structure of terms, and what the program stores.
\"exact\" switches it off unless it is set too.
Use `:json-false' to switch it off."
  :type '(choice (const :tag "Unset" nil) (const :tag "On" t) (const :tag "Off" :json-false))
  :set #'shlin-settings--set)

(defcustom shlin-trees nil
  "Whether a unification can build a cyclic term.
\"rational\": It can, as in most Prolog systems.
\"finite\": It fails instead, as with the occurs check.  Hints may be
false for a run that builds a cyclic term."
  :type '(choice (const :tag "Unset" nil) (const "rational") (const "finite"))
  :set #'shlin-settings--set)

(defcustom shlin-entry nil
  "How the program is called, such as top or \"qsort(+,-,+)\".
An entry may also state properties: \"p(X,Y) : (ground(X), var(Y))\".
Giving any switches the guessed entries off."
  :type '(repeat string)
  :set #'shlin-settings--set)

(defcustom shlin-strict-modes nil
  "Read mode declarations as strictly as PlDoc defines them.
Then \"+\" is only bound, and \"-\" may be bound at the call.  Otherwise
\"+\" is read as ground, \"-\" as a fresh variable, and an argument with
no mode as linear and independent.
Use `:json-false' to switch it off."
  :type '(choice (const :tag "Unset" nil) (const :tag "On" t) (const :tag "Off" :json-false))
  :set #'shlin-settings--set)

(defcustom shlin-runtime-goals nil
  "What a goal that cannot be followed may call.
The formats \"json\" and \"ciao\" use \"any\" unless this is set.  No
diagnostic rests on \"traced\".
\"traced\": Only clauses that nothing else reaches.  Hints that leave
such calls out are marked.
\"any\": Any predicate.
\"named\": Only predicates whose name occurs as data in the program.
More precise, but wrong for goals that are read or put together from
text."
  :type '(choice (const :tag "Unset" nil) (const "traced") (const "any") (const "named"))
  :set #'shlin-settings--set)

(defcustom shlin-dialect nil
  "The Prolog system whose syntax and built-ins apply.
\"auto\": Detected from each file, and SWI-Prolog where nothing tells.
\"swi\": SWI-Prolog.
\"iso\": ISO Prolog.
\"gnu\": GNU Prolog.
\"sicstus\": SICStus Prolog.
\"scryer\": Scryer Prolog.
\"ciao\": Ciao."
  :type '(choice (const :tag "Unset" nil) (const "auto") (const "swi") (const "iso") (const "gnu") (const "sicstus") (const "scryer") (const "ciao"))
  :set #'shlin-settings--set)

(defcustom shlin-search-path nil
  "The folders behind an alias such as library(...).
A relative folder counts from \".shlin.toml\", from the editor's
workspace, or, for the flag, from the current folder."
  :type '(alist :key-type string :value-type (repeat directory))
  :set #'shlin-settings--set)

(defcustom shlin-exclude nil
  "Files and folders that a folder scan and the workspace search leave out.
A name such as \"vendor\" or \"*_old.pl\" matches at any depth.  A path
such as \"./build\" or \"test/**/data\" counts from \".shlin.toml\",
from the editor's workspace, or, for the flag, from the current folder.
The lists of all these places add up."
  :type '(repeat string)
  :set #'shlin-settings--set)

(defcustom shlin-exact nil
  "Use no budget, and keep every variable of a clause at every point.
Time and memory are then unbounded.
Use `:json-false' to switch it off."
  :type '(choice (const :tag "Unset" nil) (const :tag "On" t) (const :tag "Off" :json-false))
  :set #'shlin-settings--set)

(defcustom shlin-max-patterns nil
  "Call patterns kept apart for one predicate; 0 is the built-in limit.
Further patterns are merged, and hints that lose precision start with
\"≈\"."
  :type '(choice (const :tag "Unset" nil) natnum)
  :set #'shlin-settings--set)

(defcustom shlin-max-nodes nil
  "Size of one state, in decision-diagram nodes; 0 is the built-in limit.
A larger state is coarsened, and its hints start with \"≈\"."
  :type '(choice (const :tag "Unset" nil) natnum)
  :set #'shlin-settings--set)

(defcustom shlin-hint-style nil
  "How much a hint shows.
\"changes\": Only what the goal changed.  A vague clause says so once.
\"all\": What holds after each goal.
\"off\": No hints.  Hovers still work."
  :type '(choice (const :tag "Unset" nil) (const "changes") (const "all") (const "off"))
  :set #'shlin-settings--set)

(defcustom shlin-hint-width nil
  "The longest hint, in characters; 0 is no limit.
The hover has what was cut."
  :type '(choice (const :tag "Unset" nil) natnum)
  :set #'shlin-settings--set)

(defcustom shlin-mode-lens nil
  "Show each predicate's modes and types above its first clause.
The lens reads like a line of PlDoc, such as \"isort(+list, -list)\".
Use `:json-false' to switch it off."
  :type '(choice (const :tag "Unset" nil) (const :tag "On" t) (const :tag "Off" :json-false))
  :set #'shlin-settings--set)

(defcustom shlin-severity nil
  "The severity of a diagnostic.
A code that is not listed keeps its usual severity."
  :type '(alist :key-type (choice
                                   (const "syntax")
                                   (const "load")
                                   (const "entry")
                                   (const "comment")
                                   (const "internal")
                                   (const "cyclic")
                                   (const "may-be-cyclic")
                                   (const "instantiation")
                                   (const "type-error")
                                   (const "never-succeeds")
                                   (const "mode")
                                   (const "unentered")
                                   (const "undefined")
                                   (const "singleton")
                                   (const "discontiguous")
                                   (const "unused")
                                   (const "lambda-capture")
                                   (const "misread")
                                   (const "redefined")
                                   (const "missing-neck")
                                   (const "not-callable")
                                   (const "mixed-rules")
                                   (const "module-header")
                                   (const "declaration")
                                   (const "import")
                                   (const "arithmetic")
                                   (const "format-arguments")
                                   (const "static")
                                   (const "constant-test")
                                   (const "template")
                                   (const "shadowed")
                                   (const "left-recursion")
                                   (const "no-base-clause")
                                   (const "list-tail")
                                   (const "unbound-step")
                                   (const "equals-for-is"))
                :value-type (choice (const "error") (const "warning") (const "info") (const "hint") (const "off")))
  :set #'shlin-settings--set)

(defconst shlin-settings-variables
  '((:domain . shlin-domain)
    (:mgu . shlin-mgu)
    (:backward . shlin-backward)
    (:freeness . shlin-freeness)
    (:shapes . shlin-shapes)
    (:trees . shlin-trees)
    (:entries . shlin-entry)
    (:strictModes . shlin-strict-modes)
    (:runtimeGoals . shlin-runtime-goals)
    (:dialect . shlin-dialect)
    (:searchPaths . shlin-search-path)
    (:exclude . shlin-exclude)
    (:exact . shlin-exact)
    (:maxPatterns . shlin-max-patterns)
    (:maxNodes . shlin-max-nodes)
    (:hintStyle . shlin-hint-style)
    (:hintWidth . shlin-hint-width)
    (:modeLens . shlin-mode-lens)
    (:severity . shlin-severity))
  "The server's name for each setting, and its variable.")

(provide 'shlin-settings)
;;; shlin-settings.el ends here
