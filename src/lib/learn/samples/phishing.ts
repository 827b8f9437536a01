import { encoded, withCrlf } from './wire.js';

/** The host is "harbourbank.example" with a Cyrillic letter for its first "a". */
const LOOK_ALIKE = 'https://xn--hrbourbank-zqi.example/verify';

const HTML = `<html><body style="margin:0;padding:16px;background:#eef1f5">
<div style="max-width:520px;margin:auto;background:#fff;font:15px/1.5 Arial,sans-serif;color:#1d2733">
<div style="padding:18px 28px;background:#0d3b66;color:#fff;font-size:20px"><b>Harbour</b> Bank</div>
<div style="padding:10px 28px 24px">
<h2>Your account will be locked in 24 hours</h2>
<p>Dear customer,</p>
<p>We stopped a payment of <b>£849.00</b> from a device that we do not know. To keep your account open, confirm your details today.</p>
<p style="margin:26px 0"><a href="https://click.mailer.example/r?url=${encodeURIComponent(LOOK_ALIKE)}" style="padding:12px 22px;border-radius:4px;background:#c8372d;color:#fff;text-decoration:none"><b>Confirm my details</b></a></p>
<p>Or sign in at <a href="http://203.0.113.77/harbour/login">https://www.harbourbank.example/login</a>, or fill in the attached statement.</p>
<p style="font-size:12px;color:#5c6773">Harbour Bank will never ask for your PIN.</p>
</div></div>
<img src="http://203.0.113.77/seen.gif?to=tomas%40example.org" width="1" height="1" alt="">
</body></html>
`;

const ATTACHMENT =
  '<html><body><h1>This is a sample</h1><p>In a real attempt, this file would be a page that asks for your password.</p></body></html>\n';

export const phishing = (): string =>
  withCrlf(`Return-Path: <www-data@host77.mailer.example>
Received: from mx.example.org (mx.example.org [192.0.2.25])
 by inbox.example.org with LMTP id e07d13
 for <tomas@example.org>; Thu, 7 May 2026 03:26:41 +0000
Authentication-Results: mx.example.org;
 spf=softfail smtp.mailfrom=host77.mailer.example;
 dkim=none; dmarc=fail header.from=account-notice.example
Received: from harbourbank.example (host77.mailer.example [203.0.113.77])
 by mx.example.org with SMTP id 9a44be
 for <tomas@example.org>; Thu, 7 May 2026 03:26:39 +0000
Received: from localhost by host77.mailer.example with local;
 Thu, 7 May 2026 02:41:02 +0000
From: "security@harbourbank.example" <alert@account-notice.example>
Reply-To: Harbour Bank <harbour.helpdesk@example.com>
To: tomas@example.org
Subject: Action needed: unusual payment on your account
Date: Thu, 7 May 2026 02:41:02 +0000
Message-ID: <1778121662.5521@host77.mailer.example>
X-Priority: 1
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary="b1_5521"

--b1_5521
Content-Type: text/html; charset=utf-8
${encoded('quoted-printable', HTML)}
--b1_5521
Content-Type: application/pdf
Content-Disposition: attachment; filename="Statement.pdf.html"
${encoded('base64', ATTACHMENT)}
--b1_5521--
`);
