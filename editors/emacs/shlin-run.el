;;; shlin-run.el --- Run Prolog tests and queries for shlin  -*- lexical-binding: t -*-

;;; Commentary:

;; Starts the user's Prolog in a Comint buffer, with a command line that the
;; server has written.  No shell is involved.  Eglot has no code lenses, so
;; the tests and queries get buttons of our own.

;;; Code:

(require 'comint)
(require 'compile)
(require 'eglot)
(require 'seq)
(require 'shlin-settings)

(declare-function shlin--execute "shlin")
(declare-function shlin--command-params "shlin")

(defcustom shlin-prolog-program nil
  "The name or the absolute path of the Prolog that runs tests and queries.
If nil, it is the usual program of the file's dialect, or else swipl."
  :type '(choice (const nil) string)
  :risky t
  :group 'shlin)

(defcustom shlin-run-buttons t
  "Whether to show a button on each test, unit of tests and example query."
  :type 'boolean
  :group 'shlin)

(defconst shlin--no-prolog 1
  "The code of the server's error when it finds no Prolog.")

(defun shlin--prepare-run (id)
  "Return the command for the target ID, or for the one at point if ID is empty."
  (condition-case failure
      (shlin--execute "shlin.prepareRun" :id id :prolog (or shlin-prolog-program ""))
    (jsonrpc-error
     (user-error "shlin: %s%s" (alist-get 'jsonrpc-error-message (cddr failure))
                 (if (eql (alist-get 'jsonrpc-error-code (cddr failure)) shlin--no-prolog)
                     ".  Install SWI-Prolog, or set shlin-prolog-program"
                   "")))))

(defun shlin--run (id)
  "Save the Prolog buffers, and run the target ID in place of the last run."
  (save-some-buffers t (lambda () (derived-mode-p 'prolog-mode)))
  (let ((command (shlin--prepare-run id))
        (remote (file-remote-p default-directory))
        (buffer (get-buffer-create "*shlin-run*")))
    (when (get-buffer-process buffer)
      (delete-process buffer))
    (with-current-buffer buffer
      (erase-buffer)
      (setq default-directory (file-name-as-directory (concat remote (plist-get command :cwd))))
      (apply #'make-comint-in-buffer "shlin-run" buffer (plist-get command :program) nil
             (append (plist-get command :args) nil))
      (setq-local compilation-error-regexp-alist
                  '(("^\\(?:ERROR\\|\\(Warning\\)\\): +\\(.+?\\):\\([0-9]+\\):" 2 3 nil (1))))
      (compilation-shell-minor-mode)
      (comint-send-string buffer (plist-get command :input)))
    (if (eq t (plist-get command :interactive))
        (pop-to-buffer buffer)
      (display-buffer buffer))))

(defun shlin-run ()
  "Run the test, the test unit or the example query at point."
  (interactive)
  (shlin--run ""))

(defun shlin-load-file ()
  "Load this file in a new Prolog toplevel."
  (interactive)
  (shlin--run "file"))

;;;; Buttons

(defun shlin--add-button (target)
  "Put a button for TARGET above its line."
  (let* ((start (save-excursion
                  (goto-char (eglot--lsp-position-to-point (plist-get (plist-get target :range) :start)))
                  (line-beginning-position)))
         (overlay (make-overlay start start))
         (buffer (current-buffer))
         (click (lambda () (interactive) (with-current-buffer buffer (shlin--run (plist-get target :id))))))
    (overlay-put overlay 'shlin-button t)
    (overlay-put overlay 'before-string
                 (concat (propertize (plist-get target :title) 'face 'shadow 'mouse-face 'highlight
                                     'help-echo "mouse-1, or M-x shlin-run: run this"
                                     'keymap (define-keymap "<mouse-1>" click))
                         "\n"))))

(defun shlin--show-buttons (targets)
  "Replace this buffer's buttons by those of TARGETS."
  (without-restriction
    (remove-overlays nil nil 'shlin-button t)
    (seq-do #'shlin--add-button targets)))

(defun shlin--fetch-buttons (buffer)
  "Ask the server for the buttons of BUFFER."
  (when (buffer-live-p buffer)
    (with-current-buffer buffer
      (when (and shlin-run-buttons (eglot-managed-p))
        (eglot--signal-textDocument/didChange)
        (let ((tick (buffer-chars-modified-tick)))
          (jsonrpc-async-request
           (eglot-current-server) :workspace/executeCommand (shlin--command-params "shlin.listRuns")
           :error-fn #'ignore
           :success-fn (lambda (targets)
                         (when (and (buffer-live-p buffer) (= tick (buffer-chars-modified-tick buffer)))
                           (with-current-buffer buffer (shlin--show-buttons targets))))))))))

(defvar-local shlin--button-timer nil)

(defun shlin--fetch-buttons-soon (&rest _)
  "Fetch this buffer's buttons once typing pauses."
  (when shlin--button-timer
    (cancel-timer shlin--button-timer))
  (setq shlin--button-timer (run-with-timer 0.5 nil #'shlin--fetch-buttons (current-buffer))))

(provide 'shlin-run)
;;; shlin-run.el ends here
