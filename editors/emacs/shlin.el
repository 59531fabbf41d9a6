;;; shlin.el --- Sharing and linearity hints for Prolog, through Eglot  -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "29.1") (eglot "1.17"))
;; Keywords: languages, tools

;;; Commentary:

;; A client for the Prolog language server shlin, which shows after each goal
;; which variables may share and which are ground, free or linear.
;;
;; Call `shlin-setup' in your init file.  Then `shlin-choose-setting' and
;; `shlin-choose-call-pattern' change what is shown, and the customization
;; group `shlin' has every setting.  `shlin-run' runs the test at point.

;;; Code:

(require 'cl-lib)
(require 'eglot)
(require 'map)
(require 'seq)
(require 'shlin-run)
(require 'shlin-settings)

(defcustom shlin-program "shlin"
  "The name or the absolute path of the server's program."
  :type 'string
  :risky t
  :group 'shlin)

(defclass shlin-server (eglot-lsp-server) ()
  :documentation "A running shlin server.")

;;;; Settings

(defun shlin--json-value (value)
  "Return VALUE with lists as vectors and alists as tables, ready for JSON."
  (cond ((atom value) value)
        ((consp (car value))
         (map-into (map-apply (lambda (key item) (cons key (shlin--json-value item))) value)
                   '(hash-table :test equal)))
        (t (vconcat value))))

(defun shlin--settings ()
  "Return the settings that the user has set, as a plist."
  (or (cl-loop for (key . variable) in shlin-settings-variables
               for value = (default-value variable)
               when value append (list key (shlin--json-value value)))
      (make-hash-table)))

(defun shlin--buffers ()
  "Return the buffers that a shlin server manages."
  (seq-filter (lambda (buffer)
                (with-current-buffer buffer
                  (and (eglot-managed-p) (cl-typep (eglot-current-server) 'shlin-server))))
              (buffer-list)))

(defun shlin--send-settings (server)
  "Tell SERVER the settings, if it is a shlin server."
  (when (cl-typep server 'shlin-server)
    (jsonrpc-notify server :workspace/didChangeConfiguration
                    (list :settings (list :shlin (shlin--settings))))))

(defun shlin--broadcast-settings ()
  "Tell every shlin server the settings."
  (mapc #'shlin--send-settings
        (seq-uniq (mapcar (lambda (buffer) (with-current-buffer buffer (eglot-current-server)))
                          (shlin--buffers))
                  #'eq)))

(cl-defmethod eglot-initialization-options ((_server shlin-server))
  "Give the server its settings before it answers any request."
  (shlin--settings))

(cl-defmethod eglot-handle-request
  ((_server shlin-server) (_method (eql workspace/configuration)) &key items)
  "Answer each of ITEMS with the settings."
  (make-vector (length items) (shlin--settings)))

;;;; Hints

(cl-defmethod eglot-client-capabilities ((_server shlin-server))
  "Add that the server may ask for hints to be refreshed."
  (let ((capabilities (copy-tree (cl-call-next-method))))
    (setf (plist-get (plist-get capabilities :workspace) :inlayHint) '(:refreshSupport t))
    capabilities))

(defun shlin--forget-hint-request (&rest _)
  "Make Eglot ask for hints even if it last asked about the same region."
  (when (boundp 'eglot--outstanding-inlay-hints-last-region)
    (set 'eglot--outstanding-inlay-hints-last-region nil)))

(cl-defmethod eglot-handle-request
  ((server shlin-server) (_method (eql workspace/inlayHint/refresh)) &rest _)
  "Have the hints in SERVER's buffers fetched again when they are next displayed."
  (dolist (buffer (shlin--buffers))
    (with-current-buffer buffer
      (when (and eglot-inlay-hints-mode (eq server (eglot-current-server)))
        (shlin--forget-hint-request)
        (jit-lock-refontify)
        (force-window-update buffer)))))

(defun shlin--watch-edits ()
  "Keep buttons and hints current, even after an edit of the same length."
  (let ((managed (and (eglot-managed-p) (cl-typep (eglot-current-server) 'shlin-server))))
    (dolist (function (list #'shlin--forget-hint-request #'shlin--fetch-buttons-soon))
      (if managed
          (add-hook 'after-change-functions function nil t)
        (remove-hook 'after-change-functions function t)))
    (if managed
        (shlin--fetch-buttons-soon)
      (shlin--show-buttons nil))))

;;;; Commands

(defun shlin--command-params (command &optional more)
  "Return the request for COMMAND at point, with the arguments in the plist MORE."
  (let ((place (eglot--TextDocumentPositionParams)))
    (list :command command
          :arguments (vector `(:uri ,(map-nested-elt place '(:textDocument :uri))
                               :position ,(plist-get place :position)
                               ,@more)))))

(defun shlin--execute (command &rest more)
  "Run the server's COMMAND at point, with the further arguments in the plist MORE."
  (let ((server (eglot-current-server)))
    (unless (cl-typep server 'shlin-server)
      (user-error "The shlin server is not running in this buffer"))
    (eglot--request server :workspace/executeCommand (shlin--command-params command more))))

(defun shlin--selected (items)
  "Return the one of ITEMS that is marked as selected, or nil."
  (seq-find (lambda (item) (eq t (plist-get item :selected))) items))

(defun shlin--pick (prompt items name &optional note)
  "Ask with PROMPT for one of ITEMS by its property NAME.
The property NOTE is shown beside each."
  (let* ((choices (seq-map (lambda (item) (cons (plist-get item name) item)) items))
         (default (plist-get (shlin--selected items) name))
         (completion-extra-properties
          (list :annotation-function
                (lambda (choice) (concat "  " (plist-get (cdr (assoc choice choices)) note))))))
    (or (cdr (assoc (completing-read (format-prompt prompt default) choices nil t nil nil default)
                    choices))
        (user-error "Nothing was chosen"))))

(defun shlin-choose-setting (&optional key)
  "Change the setting named KEY until Emacs exits, or ask which one."
  (interactive)
  (let* ((settings (shlin--execute "shlin.listSettings"))
         (setting (or (seq-find (lambda (item) (equal key (plist-get item :key))) settings)
                      (shlin--pick "Setting" settings :key :summary)))
         (choice (shlin--pick (plist-get setting :key) (plist-get setting :choices) :label :meaning)))
    (cl-loop for (name value) on (plist-get choice :settings) by #'cddr
             do (set-default (alist-get name shlin-settings-variables) value))
    (shlin--broadcast-settings)))

(defun shlin-choose-domain ()
  "Change the domain until Emacs exits."
  (interactive)
  (shlin-choose-setting "domain"))

(defun shlin-choose-hint-style ()
  "Change the hint style until Emacs exits."
  (interactive)
  (shlin-choose-setting "hintStyle"))

(defun shlin-choose-call-pattern ()
  "Show the hints of the predicate at point for one call pattern, or for all."
  (interactive)
  (let* ((patterns (shlin--execute "shlin.listPatterns"))
         (all (list :id "" :label "All call patterns" :selected (not (shlin--selected patterns)))))
    (when (seq-empty-p patterns)
      (user-error "Put point in a clause of a predicate that is called"))
    (shlin--execute "shlin.showPattern"
                    :id (plist-get (shlin--pick "Call pattern" (cons all (append patterns nil)) :label) :id))))

;;;; Set-up

(defconst shlin--perl-line
  (rx bol (or "# "
              (seq "use " (+ (any alnum ":.")) (* nonl) ";" (* blank) eol)
              (seq "package " (+ (any alnum ":")) (* blank) ";")
              (seq "my " (any "$@%("))
              (seq "sub " (+ (any alnum "_")) (* blank) "{")
              (seq "print" (+ blank) (any "\"$") (* nonl) ";" (* blank) eol)))
  "A line that is Perl and not Prolog.")

(defconst shlin--prolog-line
  (rx bol (or "%" "/*" ":-" (seq lower (* (any alnum "_")) "(" (* nonl) ")" (* blank) ":-")))
  "A line that is Prolog and not Perl.")

(defun shlin-prolog-or-perl-mode ()
  "Select the mode for a .pl file by its first telling line, or else Prolog."
  (let ((perl (save-excursion
                (goto-char (point-min))
                (let ((case-fold-search nil))
                  (and (re-search-forward (concat "\\(" shlin--perl-line "\\)\\|" shlin--prolog-line)
                                          (line-end-position 100) t)
                       (match-beginning 1)))))
        (remapped (lambda (mode) (alist-get mode major-mode-remap-alist mode))))
    (funcall (funcall remapped (if perl 'perl-mode 'prolog-mode)))))

(defun shlin--contact (&rest _)
  "Return the server's class and command line, for Eglot."
  (list 'shlin-server
        (or (executable-find shlin-program t)
            (user-error "Cannot find `%s': put it on `exec-path', or set `shlin-program'" shlin-program))
        "serve"))

(defun shlin--find-project (folder)
  "Return the Prolog project around FOLDER, if Eglot is looking for one.
This finds a pack that is not under version control."
  (when-let* (((and eglot-lsp-context (derived-mode-p 'prolog-mode)))
              (root (seq-some (lambda (marker) (locate-dominating-file folder marker))
                              '(".shlin.toml" "shlin.toml" "pack.pl"))))
    (cons 'transient root)))

;;;###autoload
(defun shlin-setup ()
  "Open Prolog files in `prolog-mode', and start shlin for them.
A .pl file that looks like Perl is left to Perl."
  (add-to-list 'auto-mode-alist '("\\.pl\\'" . shlin-prolog-or-perl-mode))
  (add-to-list 'auto-mode-alist '("\\.\\(?:plt\\|pro\\|prolog\\)\\'" . prolog-mode))
  (add-to-list 'eglot-server-programs '(prolog-mode . shlin--contact))
  (add-hook 'project-find-functions #'shlin--find-project t)
  (add-hook 'prolog-mode-hook #'eglot-ensure)
  ;; This runs after Eglot has sent its own, empty, settings.
  (add-hook 'eglot-connect-hook #'shlin--send-settings t)
  (add-hook 'eglot-managed-mode-hook #'shlin--watch-edits)
  (add-hook 'shlin-settings-hook #'shlin--broadcast-settings))

(provide 'shlin)
;;; shlin.el ends here
