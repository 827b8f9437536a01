import { GARDEN, TOMATOES } from './pictures.js';
import { encoded, withCrlf } from './wire.js';

const INTRO =
  'The last frost is behind us, the glasshouse is full, and the swifts are back over the east wall. Here is what is happening in the garden this month.';
const FEATURE =
  'Plant them deep, up to the first true leaves: the buried stem grows roots of its own. Then water well once a week, and not a little every day.';
const DATES = [
  ['Sat 9 May', 'Seed swap in the old glasshouse, from 10:00'],
  ['Sun 17 May', 'Open day, with Zoë’s café in the potting shed'],
  ['Sat 30 May', 'Compost morning. Bring gloves']
];

const TEXT = `THE POTTING SHED, MAY 2026

${INTRO}

Tomatoes go out this week
${FEATURE}

${DATES.map(([day, event]) => `* ${day}: ${event}`).join('\n')}

Book a place: https://garden.example/events
Unsubscribe: https://garden.example/leave/7f3a
`;

const HTML = `<html><body style="margin:0;padding:16px;background:#f3f1ea">
<div style="max-width:560px;margin:auto;background:#fff;border-radius:12px;overflow:hidden;font:15px/1.55 Georgia,serif;color:#2b3029">
<img src="cid:garden@garden.example" width="560" alt="Sunflowers and a glasshouse at sunrise" style="display:block;width:100%;height:auto">
<div style="padding:22px 28px 28px">
<p style="margin:0;font:600 12px sans-serif;letter-spacing:2px;color:#3f7d54">THE POTTING SHED · MAY 2026</p>
<h1 style="margin:6px 0;font-size:28px;line-height:1.2">Everything is coming up</h1>
<p>${INTRO}</p>
<table role="presentation"><tr>
<td style="padding-right:16px"><img src="cid:tomatoes@garden.example" width="104" height="104" alt="Three tomatoes"></td>
<td style="font-size:15px"><b style="font-size:18px">Tomatoes go out this week</b><br>${FEATURE}</td>
</tr></table>
<table style="width:100%;margin:18px 0 24px;border-collapse:collapse;font:14px sans-serif">
${DATES.map(([day, event]) => `<tr style="border-top:1px solid #e4e1d6"><td style="padding:9px 12px 9px 0;white-space:nowrap;color:#3f7d54"><b>${day}</b></td><td>${event}</td></tr>`).join('\n')}
</table>
<a href="https://garden.example/events" style="padding:11px 20px;border-radius:6px;background:#2f6b45;color:#fff;font:600 14px sans-serif;text-decoration:none">Book a place</a>
</div></div>
<p style="text-align:center;font:12px sans-serif;color:#62665c">Millbrook Community Garden · <a href="https://garden.example/leave/7f3a" style="color:inherit">Unsubscribe</a></p>
<img src="https://stats.garden.example/open/7f3a.gif" width="1" height="1" alt="">
</body></html>
`;

const CALENDAR = `day,event\n${DATES.map(([day, event]) => `${day},"${event}"\n`).join('')}`;

const picture = (name: string, content: string): string => `--related-c41e
Content-Type: image/svg+xml
Content-ID: <${name}@garden.example>
Content-Disposition: inline; filename="${name}.svg"
${encoded('base64', content)}`;

export const newsletter = (): string =>
  withCrlf(`Return-Path: <bounces@garden.example>
Received: from mx.example.org (mx.example.org [192.0.2.25])
 by inbox.example.org with LMTP id 8c21f0
 for <tomas@example.org>; Fri, 1 May 2026 07:00:06 +0000
Authentication-Results: mx.example.org;
 spf=pass smtp.mailfrom=garden.example;
 dmarc=pass header.from=garden.example
Received: from mail.garden.example (mail.garden.example [198.51.100.14])
 by mx.example.org with ESMTPS id 51b7aa
 (version=TLS1_3 cipher=TLS_AES_256_GCM_SHA384)
 for <tomas@example.org>; Fri, 1 May 2026 07:00:04 +0000
From: Millbrook Community Garden <news@garden.example>
To: Tomas Lind <tomas@example.org>
Subject: The Potting Shed: everything is coming up =?utf-8?b?8J+Muw==?=
Date: Fri, 1 May 2026 08:00:00 +0100
Message-ID: <may-2026.7f3a@garden.example>
List-Id: The Potting Shed <news.garden.example>
List-Unsubscribe: <https://garden.example/leave/7f3a>
MIME-Version: 1.0
Content-Type: multipart/mixed; boundary="mixed-c41e"

--mixed-c41e
Content-Type: multipart/alternative; boundary="alternative-c41e"

--alternative-c41e
Content-Type: text/plain; charset=utf-8
${encoded('quoted-printable', TEXT)}
--alternative-c41e
Content-Type: multipart/related; type="text/html"; boundary="related-c41e"

--related-c41e
Content-Type: text/html; charset=utf-8
${encoded('quoted-printable', HTML)}
${picture('garden', GARDEN)}
${picture('tomatoes', TOMATOES)}
--related-c41e--

--alternative-c41e--

--mixed-c41e
Content-Type: text/csv; charset=utf-8
Content-Disposition: attachment; filename="Dates in May.csv"
${encoded('base64', CALENDAR)}
--mixed-c41e--
`);
