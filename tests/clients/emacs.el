;; Run in the project's folder. It prints what it sees.  -*- lexical-binding: t -*-
(defun say (text) (princ (concat text "\n")))

;; Batch mode has no command loop, so nothing that waits for a command or for idleness runs by itself.
(defun await (condition)
  (with-timeout (60 (error "Gave up waiting"))
    (while (not (funcall condition))
      (dolist (timer timer-idle-list) (timer-event-handler timer))
      (accept-process-output nil 0.05))))

(prefer-coding-system 'utf-8)
(find-file "main.py")
(run-hooks 'post-command-hook)
(await #'eglot-current-server)
(flymake-start)

(await #'flymake-diagnostics)
(let* ((found (car (flymake-diagnostics)))
       (start (flymake-diagnostic-beg found))
       (end (flymake-diagnostic-end found)))
  (say (concat "error at " (buffer-substring-no-properties start end)))
  (goto-char start)
  (delete-region start end)
  (insert "3"))
(await (lambda () (null (flymake-diagnostics))))
(say "mended")

(search-backward "total")
(let ((definition (car (xref-backend-definitions 'eglot "total"))))
  (say (concat "defined in " (file-name-nondirectory (xref-location-group (xref-item-location definition))))))
(eglot-shutdown (eglot-current-server))
