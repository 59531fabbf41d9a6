;;; lint-emacs.el --- Byte-compile and checkdoc, failing on any warning  -*- lexical-binding: t -*-

;;; Commentary:

;; Load this in batch mode, with the files to check as further arguments.

;;; Code:

(require 'bytecomp)
(require 'checkdoc)

(let* ((failed nil)
       (compiled (make-temp-file "lint" nil ".elc"))
       (byte-compile-error-on-warn t)
       (byte-compile-dest-file-function (lambda (_) compiled))
       (checkdoc-create-error-function
        (lambda (text start &rest _)
          (setq failed t)
          (message "%s:%d: %s" buffer-file-name (line-number-at-pos start) text)
          nil)))
  (dolist (file command-line-args-left)
    (unless (byte-compile-file file)
      (setq failed t))
    (checkdoc-file file))
  (delete-file compiled)
  (kill-emacs (if failed 1 0)))

;;; lint-emacs.el ends here
